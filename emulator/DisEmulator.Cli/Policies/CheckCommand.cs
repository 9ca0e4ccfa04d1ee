using System.Buffers;
using System.CommandLine;
using System.Text.Json;
using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy check</c></summary>
internal static class CheckCommand
{
    public static Command Create()
    {
        var caller = new Option<string>("--as") { Description = "Who calls: USER, group:NAME, workspace:NAME, resource:NAME or service:NAME.", HelpName = "PRINCIPAL", Required = true };
        var command = new Command("check", "Decide one call, and say why.") { caller };
        var (options, format) = (new QuestionOptions(command), new FormatOption());
        command.Add(format);
        command.SetAction(parsed =>
        {
            var world = options.Load(parsed);
            var (question, principal, engine) = options.Read(parsed, world, caller);
            var explanation = engine.Explain(question.AskedBy(principal!, TimeProvider.System.GetUtcNow()), world.NameOf);
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(ToJson(explanation));
            }
            else
            {
                parsed.Output().WriteLine(explanation.ToText().TrimEnd());
            }

            return explanation.Decision.Allowed ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static JsonNode ToJson(Explanation explanation)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            explanation.WriteJson(writer);
        }

        return JsonNode.Parse(buffer.WrittenSpan)!;
    }
}
