using System.CommandLine;
using DisEmulator.Cli.Remote;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Training;

/// <summary><c>lab</c>: a learner's commands, which need a running emulator, and an author's, which do not.</summary>
internal sealed class LabCommands
{
    private readonly Option<string> _sandbox = new("--sandbox")
    {
        HelpName = "NAME",
        Description = "With the admin token, whose sandbox. Default: your own, which the first start makes.",
    };

    public static Command Create()
    {
        var commands = new LabCommands();
        return new("lab", "Learn policies in labs, or write your own.")
        {
            commands.List(), commands.Show(), commands.Start(), commands.Hint(), commands.Check(), commands.History(), commands.Answer(),
            AuthorCommands.Verify(), AuthorCommands.Export(),
        };
    }

    private RemoteCommand List() => new("list", "List the labs, with your progress.", async call =>
    {
        var labs = await LabsAsync(call);
        return call.Answer(labs, LabText.List(labs));
    })
    { _sandbox };

    private RemoteCommand Show()
    {
        var id = new Argument<string>("LAB") { Arity = ArgumentArity.ZeroOrOne, Description = "Default: the one that you started last." };
        return new("show", "Show a lab's goal and checks, and your statements.", async call =>
        {
            var lab = await SendAsync(call, HttpMethod.Get, call.Parsed.GetValue(id) ?? await CurrentAsync(call), "");
            return call.Answer(lab, LabText.Whole(lab));
        })
        { id, _sandbox };
    }

    private RemoteCommand Start()
    {
        var id = new Argument<string>("LAB") { Description = "As `lab list` names it." };
        var fresh = new Option<bool>("--fresh") { Description = "Do not put your last answer to this lab back." };
        return new("start", "Start a lab, go back to one, or start the current one over. Your answers are kept; all else in your sandbox is replaced.", async call =>
        {
            var lab = await SendAsync(call, HttpMethod.Post, call.Parsed.GetValue(id)!, "/start", flag: call.Parsed.GetValue(fresh) ? "fresh" : null);
            SandboxCommands.Warn(call, lab);
            return call.Answer(lab, LabText.Whole(lab));
        })
        { id, fresh, _sandbox };
    }

    private RemoteCommand History()
    {
        var id = new Argument<string>("LAB") { Arity = ArgumentArity.ZeroOrOne, Description = "Default: the one that you started last." };
        return new("history", "Show the earlier answers to a lab, newest first, with the checks that each failed.", async call =>
        {
            var history = await SendAsync(call, HttpMethod.Get, call.Parsed.GetValue(id) ?? await CurrentAsync(call), "/history");
            return call.Answer(history, LabText.History(history));
        })
        { id, _sandbox };
    }

    private RemoteCommand Hint()
    {
        var number = new Argument<int>("NUMBER") { DefaultValueFactory = _ => 1, Description = "Later hints give more away." };
        return new("hint", "Show a hint for the lab that you started.", async call =>
        {
            var (wanted, lab) = (call.Parsed.GetValue(number), await SendAsync(call, HttpMethod.Get, await CurrentAsync(call), ""));
            List<string> hints = [.. lab.Texts("hints")];
            var hint = hints.ElementAtOrDefault(wanted - 1) ?? throw new CommandException($"There is no hint {wanted}: this lab has {hints.Count}.");
            var next = wanted < hints.Count ? $"\n\nFor the next: `dis-emulator lab hint {wanted + 1}`." : "";
            return call.Answer(new JsonObject { ["number"] = wanted, ["of"] = hints.Count, ["hint"] = hint }, LabText.Wrap($"Hint {wanted} of {hints.Count}: {hint}{next}"));
        })
        { number, _sandbox };
    }

    private RemoteCommand Check()
    {
        var file = new Argument<string>("FILE") { Arity = ArgumentArity.ZeroOrOne, Description = "Statements to save as the policy `lab` first, in place of those it has." };
        var partner = new Option<string>("--partner") { HelpName = "FILE", Description = "The same for the partner tenancy." };
        var explain = new Option<bool>("--explain") { Description = "Explain each failed check in full. That may give the answer away." };
        var dryRun = new Option<bool>("--dry-run") { Description = "Check what the sandbox holds, without counting an attempt or changing its progress." };
        return new("check", "Check the policies in your sandbox against the lab. Exits with 1 unless it is passed.", async call =>
        {
            string? TextOf(string? path) => path is null ? null : TextFile.Read(path);
            var given = new JsonObject { ["statements"] = TextOf(call.Parsed.GetValue(file)), ["partnerStatements"] = TextOf(call.Parsed.GetValue(partner)) };
            var id = await CurrentAsync(call);
            if (given.Any(member => member.Value is not null))
            {
                if (call.Parsed.GetValue(dryRun))
                {
                    throw new CommandException("--dry-run changes nothing in the sandbox, so it takes no FILE.");
                }

                SandboxCommands.Warn(call, await SendAsync(call, HttpMethod.Put, id, "/statements", given));
            }

            var result = await SendAsync(call, HttpMethod.Post, id, "/check", flag: call.Parsed.GetValue(dryRun) ? "dryRun" : null);
            return call.Answer(result, LabText.Result(result, call.Parsed.GetValue(explain)), result.Flag("passed") == true ? ExitCode.Yes : ExitCode.No);
        })
        { file, partner, explain, dryRun, _sandbox };
    }

    private RemoteCommand Answer() => new("answer", "Show the model answer. Your progress notes that you asked.", async call =>
    {
        var answer = await SendAsync(call, HttpMethod.Post, await CurrentAsync(call), "/answer");
        return call.Answer(answer, LabText.Answer(answer));
    })
    { _sandbox };

    private Task<JsonObject> LabsAsync(RemoteCall call) => call.GetAsync("labs", ("sandbox", call.Parsed.GetValue(_sandbox)));

    private async Task<string> CurrentAsync(RemoteCall call) =>
        (await LabsAsync(call)).Text("currentLab") ?? throw new CommandException("No lab is started. Choose one from `dis-emulator lab list`, and give it to `dis-emulator lab start`.");

    private Task<JsonObject> SendAsync(RemoteCall call, HttpMethod method, string lab, string action, JsonObject? body = null, string? flag = null) => call.Connection.SendAsync(
        method,
        ControlConnection.Route(
            $"labs/{Uri.EscapeDataString(lab.Length > 0 ? lab : throw new CommandException("LAB is empty."))}{action}",
            ("sandbox", call.Parsed.GetValue(_sandbox)),
            (flag ?? "", flag is null ? null : "true")),
        body is null ? null : ControlConnection.Json(body),
        call.Cancellation);
}
