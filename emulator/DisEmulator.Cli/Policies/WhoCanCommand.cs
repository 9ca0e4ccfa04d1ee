using System.CommandLine;
using DisEmulator.Policy;

namespace DisEmulator.Cli.Policies;

/// <summary><c>policy who-can</c></summary>
internal static class WhoCanCommand
{
    public static Command Create()
    {
        var command = new Command("who-can", "List the users, workspaces, other resources and services that may make a call.");
        var (options, format) = (new QuestionOptions(command), new FormatOption());
        command.Add(format);
        command.SetAction(parsed =>
        {
            var world = options.Load(parsed);
            var (question, _, engine) = options.Read(parsed, world);
            var compartment = engine.PathOf(question.CompartmentId);
            List<AccessCell> Able(IEnumerable<Principal> principals) => principals
                .Select(principal => new AccessCell(principal, question.Operation, AccessMatrix.Of(engine, question.AskedBy(principal, now: default))))
                .Where(cell => cell.Access.Level != AccessLevel.Refused)
                .OrderByDescending(cell => cell.Access.Level)
                .ToList();

            // An imported tenancy may have its groups without their users.
            var (able, groups) = (Able(AccessMatrix.Principals(world.Engine).Concat(world.Workspaces)), Able(world.NewMembersOfEmptyGroups));
            if (format.IsJson(parsed))
            {
                parsed.Output().WriteJson(new JsonObject
                {
                    ["operation"] = question.Operation.Name,
                    ["compartment"] = compartment,
                    ["principals"] = new JsonArray([.. able.Select(ToJson)]),
                    ["emptyGroups"] = new JsonArray([.. groups.Select(ToJson)]),
                });
            }
            else
            {
                able.ForEach(cell => Write(cell, "", parsed.Output()));
                groups.ForEach(cell => Write(cell, " (no members yet)", parsed.Output()));
                var conditional = able.Count(cell => cell.Access.Level == AccessLevel.Conditional);
                parsed.Output().WriteLine($"{question.Operation} in {compartment}: {able.Count - conditional} allowed, {conditional} conditional");
            }

            return able.Count > 0 ? ExitCode.Yes : ExitCode.No;
        });
        return command;
    }

    private static void Write(AccessCell cell, string remark, TextWriter output)
    {
        output.WriteLine($"{PlainText.Escape(cell.Principal.Label)}{remark}: {AccessOutput.Describe(cell.Access)}");
        foreach (var source in cell.Access.Sources)
        {
            output.WriteLine($"  {AccessOutput.Describe(source)}");
        }
    }

    private static JsonObject ToJson(AccessCell cell)
    {
        var json = AccessOutput.ToJson(cell.Access);
        json.Insert(0, "principal", cell.Principal.Label);
        return json;
    }
}
