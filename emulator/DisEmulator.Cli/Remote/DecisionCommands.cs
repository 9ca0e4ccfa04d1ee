using System.CommandLine;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Remote;

/// <summary><c>explain</c> and <c>suggest</c>.</summary>
internal static class DecisionCommands
{
    public static Command Explain()
    {
        var requestId = new Argument<string>("REQUEST_ID") { Arity = ArgumentArity.ZeroOrOne, Description = "A response's opc-request-id, or a refused run's key. Default: the last call that a policy refused or that got a 401, or else the last 404." };
        var principal = RemoteCommand.PrincipalOption("Look only at the calls of this principal:");
        return new RemoteCommand("explain", "Say why a call was decided as it was. Exits with 1 if it was refused.", async call =>
        {
            var answer = await call.GetAsync("explain", ("requestId", call.Parsed.GetValue(requestId)), ("principal", call.Parsed.GetValue(principal)));
            var texts = answer.Objects("items").Select(item => item.Text("explanation")).Prepend($"Request {answer.Text("requestId")}");
            if (!call.IsJson && answer.Text("laterNotFound") is { } later)
            {
                call.Parsed.Error().WriteLine($"note: A later call got a 404 that no policy caused. To see why, run: dis-emulator explain {Shell.Quote(later)}");
            }

            return call.Answer(answer, string.Join("\n\n", texts), answer.Flag("allowed") == true ? ExitCode.Yes : ExitCode.No);
        })
        { requestId, principal };
    }

    public static Command Suggest()
    {
        var principal = RemoteCommand.PrincipalOption("Whose calls:");
        principal.Required = true;
        return new RemoteCommand("suggest", "Print the least-privilege statements for the calls that a principal made.", async call =>
        {
            var answer = await call.GetAsync("suggest", ("principal", call.Parsed.GetValue(principal)));

            // Standard output stays the statements of one policy.
            foreach (var note in call.IsJson ? [] : NotesOn(answer))
            {
                call.Parsed.Error().WriteLine($"note: {note}");
            }

            return call.Answer(answer, string.Join('\n', answer.Texts("statements")));
        })
        { principal };
    }

    private static IEnumerable<string> NotesOn(JsonObject suggestion) =>
    [
        .. suggestion.Texts("statements").Any() ? [] : new[] { "It has made no call that needs a statement since the last start or reset." },
        .. suggestion.Objects("otherTenancies").Select(other => string.Join("\n  ", other.Texts("statements").Prepend($"The tenancy {other.Text("tenancy")} must add:"))),
        .. suggestion.Texts("notes"),
    ];
}
