using System.CommandLine;
using DisEmulator.Policy;
using DisEmulator.SeedData;

namespace DisEmulator.Cli.Policies;

/// <summary>The options with which <c>policy check</c> and <c>policy who-can</c> describe a call.</summary>
internal sealed class QuestionOptions
{
    private readonly Option<string> _operation = new("--operation") { Description = "The API operation, such as GetWorkspace.", HelpName = "NAME", Required = true };
    private readonly Option<string> _in = new("--in") { Description = "The compartment: a path such as data:dev, or tenancy.", HelpName = "PATH", Required = true };
    private readonly Option<string[]> _with = new("--with") { Description = "A variable of the target. Repeatable.", HelpName = "NAME=VALUE" };
    private readonly Option<string> _permission = new("--permission") { Description = "Decide only this one of the operation's permissions.", HelpName = "NAME" };
    private readonly Option<string> _at = new("--at") { Description = "The time of the call, such as 2030-04-01T15:00:00Z.", HelpName = "TIME" };
    private readonly Option<string> _from = new("--from") { Description = "The caller's IP address, for network sources.", HelpName = "ADDRESS" };
    private readonly Option<string> _scenario = new("--scenario") { Description = "The scenario file; the built-in one unless given.", HelpName = "FILE" };
    private readonly Option<string> _policy = new("--policy") { Description = "Statements to add to the scenario, as policy diff adds them.", HelpName = "FILE" };
    private readonly List<string> _complaints = [];

    public QuestionOptions(Command command) => Array.ForEach<Option>([_operation, _in, _with, _permission, _at, _from, _scenario, _policy], command.Add);

    public PolicyWorld Load(ParseResult parsed) => PolicyCommand.Load(
        parsed.Text(_scenario), parsed.Error(), parsed.GetValue(_policy) is { } path ? DiffInput.AsVersions([AddedPolicy.ReadFile(path)])[0] : null);

    /// <exception cref="CommandException">Some option names nothing.</exception>
    public (Question Question, Principal? Caller, PolicyEngine Engine) Read(ParseResult parsed, PolicyWorld world, Option<string>? caller = null)
    {
        var reader = new QuestionReader(world) { MaySuppose = true };
        var question = reader.Read(new QuestionText(Value(parsed, _operation), Value(parsed, _in))
        {
            With = [.. parsed.GetValue(_with)!.SelectMany(Variable)],
            Permission = Value(parsed, _permission),
            At = Value(parsed, _at),
            From = Value(parsed, _from),
        });
        var principal = caller is null ? null : reader.Principal(Value(parsed, caller));
        return _complaints.Count == 0 ? (question!, principal, reader.Engine) : throw new CommandException(string.Join("\nerror: ", _complaints));
    }

    /// <summary>An option's value. A complaint about it is kept until all are read.</summary>
    private Written? Value(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is { } text ? Value(option, text) : null;

    private Written Value(Option option, string text) => new(text, message => _complaints.Add($"{option.Name}: {message}"));

    private IEnumerable<(Written, Written)> Variable(string pair)
    {
        if (pair.Split('=', 2) is [var name, var value])
        {
            return [(Value(_with, name), Value(_with, value))];
        }

        Value(_with, pair).Report($"{Wording.Quote(pair)} has no value; write NAME=VALUE");
        return [];
    }
}
