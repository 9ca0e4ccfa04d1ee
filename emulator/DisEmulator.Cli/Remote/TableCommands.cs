using System.CommandLine;
using System.Text;
using DisEmulator.Wire;

namespace DisEmulator.Cli.Remote;

/// <summary><c>table get</c> and <c>table set</c>.</summary>
internal static class TableCommands
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "CSV with a header, or JSON; - for standard input." };
        var set = WithTable("set", "Replace a table's rows. Rows that do not fit change nothing.", (call, connection, route) =>
            SetAsync(call, connection, route, call.Parsed.GetRequiredValue(file)));
        set.Add(file);
        return new Command("table", "Read or replace the rows of an emulated database's table.") { WithTable("get", "Print a table's rows as CSV.", GetAsync), set };
    }

    private static RemoteCommand WithTable(string name, string description, Func<RemoteCall, ControlConnection, string, Task<int>> run)
    {
        var database = new Argument<string>("DATABASE") { Description = "Its name in the scenario, such as sales.example." };
        var table = new Argument<string>("SCHEMA.TABLE");
        var tenancy = new Option<string>("--tenancy") { HelpName = "NAME", Description = "Default: the first that has the database." };
        return new RemoteCommand(name, description, call =>
            (call.Parsed.GetRequiredValue(database), call.Parsed.GetRequiredValue(table).Split('.', 2)) is ({ Length: > 0 } owner, [{ Length: > 0 } schema, { Length: > 0 } own])
                ? run(call, call.Parsed.GetValue(tenancy) is { } held ? call.Connection.ForTenancy(held) : call.Connection, TablePages.Route(owner, schema, own))
                : throw new CommandException("Name a database, and a table with its schema, such as: sales.example SALES.ORDERS"))
        { database, table, tenancy };
    }

    private static async Task<int> GetAsync(RemoteCall call, ControlConnection connection, string route)
    {
        var table = await TablePages.ReadAsync(connection, route, call.Cancellation);
        if (table.Flag("isSimulated") == true)
        {
            call.Parsed.Error().WriteLine("warning: The scenario does not describe this database, so these rows are simulated.");
        }

        var lines = table["rows"]!.AsArray().Prepend(table["columns"]).Select(row => string.Join(',', row!.AsArray().Select(value => Cell(value?.ToString()))));
        return call.Answer(table, new StringBuilder().AppendJoin('\n', lines).ToString());
    }

    private static string? Cell(string? text) => text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text!.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;

    private static async Task<int> SetAsync(RemoteCall call, ControlConnection connection, string route, string file)
    {
        await using var source = file == "-" ? Console.OpenStandardInput()
            : file.Length > 0 && !Directory.Exists(file) ? File.OpenRead(file)
            : throw new CommandException($"FILE must be the path of a file, not '{file}'.");
        var answer = await connection.SendAsync(HttpMethod.Put, route, new StreamContent(source), call.Cancellation);
        return call.Answer(answer, $"The table now has {answer.Integer("rowCount"):N0} row(s).");
    }
}
