using System.CommandLine;
using DisEmulator.Cli.Remote;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Training;

/// <summary><c>sandbox</c>: an instructor's commands.</summary>
internal static class SandboxCommands
{
    public static Command Create() => new("sandbox", "Give each learner a tenancy of their own, and follow their progress.") { Make(), List(), Export(), Link(), Links(), Delete() };

    public static void Warn(RemoteCall call, JsonObject answer)
    {
        foreach (var warning in answer.Texts("warnings"))
        {
            call.Parsed.Error().WriteLine($"warning: {warning}");
        }
    }

    private static RemoteCommand Make()
    {
        var names = new Argument<string[]>("NAME") { Arity = ArgumentArity.ZeroOrMore, Description = "A learner's name." };
        var file = new Option<string>("--from") { HelpName = "FILE", Description = "A text file with a name on each line." };
        return new("create", "Make sandboxes, and print each one's name and link.", async call =>
        {
            var listed = call.Parsed.GetValue(file) is { } path ? TextFile.Read(path).ReplaceLineEndings("\n") : "";
            string[] all = [.. call.Parsed.GetValue(names) ?? [], .. listed.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)];
            var body = new JsonObject { ["names"] = all.Length > 0 ? all.ToJsonArray() : throw new CommandException("Give at least one NAME, or --from a file of names.") };
            var made = await call.Connection.SendAsync(HttpMethod.Post, "sandboxes", ControlConnection.Json(body), call.Cancellation);
            Warn(call, made);
            return call.Answer(made, string.Join('\n', made.Objects("items").Select(LinkLine)));
        })
        { names, file };
    }

    private static RemoteCommand List() => new("list", "Show everyone's progress.", async call =>
    {
        var answer = await call.GetAsync("sandboxes");
        string[] labs = [.. answer.Objects("labs").Select(lab => lab.Text("id")!)];
        var rows = answer.Objects("items").Select(sandbox => new[]
        {
            sandbox.Text("name"),
            string.Concat(labs.Select(lab => Mark(sandbox.At("progress", lab)))),
            $"{labs.Count(lab => sandbox.Text("progress", lab, "status") == LabProgress.Passed)} of {labs.Length}",
            sandbox.Text("currentLab"),
        }).ToList();
        Warn(call, answer);
        return call.Answer(answer, rows.Count == 0
            ? "There are no sandboxes. Make some with `dis-emulator sandbox create NAME...`."
            : LabText.Table(rows.Prepend(["NAME", "LABS", "PASSED", "WORKING ON"])) + "\n\n# = passed   a = passed, and saw the answer   o = started   . = not started");
    });

    private static RemoteCommand Link()
    {
        var name = new Argument<string>("NAME");
        return new("link", "Make a new link to a sandbox. The old one stops working.", async call =>
        {
            var link = await call.Connection.SendAsync(HttpMethod.Post, $"{RouteOf(call, name)}/token", null, call.Cancellation);
            Warn(call, link);
            return call.Answer(link, LinkLine(link));
        })
        { name };
    }

    private static RemoteCommand Links()
    {
        var names = new Argument<string[]>("NAME") { Arity = ArgumentArity.ZeroOrMore, Description = "Default: every sandbox." };
        return new("links", "Print a further link to each sandbox. The earlier links go on working.", async call =>
        {
            var body = new JsonObject { ["names"] = call.Parsed.GetValue(names) is [_, ..] given ? given.ToJsonArray() : null };
            var links = await call.Connection.SendAsync(HttpMethod.Post, "sandboxes/links", ControlConnection.Json(body), call.Cancellation);
            Warn(call, links);
            return call.Answer(links, string.Join('\n', links.Objects("items").Select(LinkLine)));
        })
        { names };
    }

    private static RemoteCommand Export()
    {
        var file = new Argument<string>("FILE") { Description = "The CSV file to write." };
        return new("export", "Write everyone's results and answers as CSV, with a row for each learner and lab.", async call =>
        {
            var path = call.Parsed.GetValue(file) is { Length: > 0 } given ? given : throw new CommandException("FILE is empty.");
            using var sheet = new MemoryStream();
            await call.Connection.ExchangeAsync(HttpMethod.Get, "results", null, content => content.CopyToAsync(sheet, call.Cancellation), call.Cancellation);
            await File.WriteAllBytesAsync(path, sheet.ToArray(), call.Cancellation);
            return call.Answer(new JsonObject { ["file"] = Path.GetFullPath(path), ["bytes"] = sheet.Length }, $"Wrote the results to {path}.");
        })
        { file };
    }

    private static RemoteCommand Delete()
    {
        var name = new Argument<string>("NAME");
        return new("delete", "Remove a sandbox with its tenancies and its progress.", async call =>
        {
            var gone = await call.Connection.SendAsync(HttpMethod.Delete, RouteOf(call, name), null, call.Cancellation);
            return call.Answer(gone, $"Deleted the sandbox {gone.Text("name")}.");
        })
        { name };
    }

    private static string RouteOf(RemoteCall call, Argument<string> name) =>
        $"sandboxes/{Uri.EscapeDataString(call.Parsed.GetValue(name) is { Length: > 0 } given ? given : throw new CommandException("NAME is empty."))}";

    // A tab between them, so that the lines paste into a spreadsheet.
    private static string LinkLine(JsonObject link) => $"{link.Text("name")}\t{link.Text("url")}";

    private static char Mark(JsonNode? progress) => progress.Text("status") switch
    {
        LabProgress.Passed => progress.Flag("sawAnswer") == true ? 'a' : '#',
        LabProgress.Started => 'o',
        _ => '.',
    };
}
