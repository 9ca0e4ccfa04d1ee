namespace DisEmulator.SeedData;

/// <summary>Reads a lab file, and reports all its mistakes in one run.</summary>
internal sealed class LabReader
{
    private const int LongestLine = 200;
    private const int LongestText = 4_000;
    private const int MostItems = 20;
    private const int MostChecks = 50;

    private static readonly string[] _keys = ["title", "summary", "goal", "hints", "facts", "tenancy", "partner", "tasks", "checks", "answer", "ceiling", "floor", "tooBroad"];

    private readonly InputMap _map;
    private readonly MistakeList _mistakes;
    private readonly Scenario _scenario;

    private LabReader(InputMap map, MistakeList mistakes, int seed) => (_map, _mistakes, _scenario) = (map, mistakes, LabTenancies.Read(map, mistakes, seed));

    /// <exception cref="ScenarioException">The lab has mistakes.</exception>
    public static Lab Read(string id, string text, string fileName, int seed = 0)
    {
        var mistakes = new MistakeList();
        var map = InputParser.Parse(text, fileName, mistakes).AsMap("a lab", _keys);
        var lab = map is null ? null : new LabReader(map, mistakes, seed).Read(id, text);
        return lab is not null && mistakes.Count == 0 ? lab : throw mistakes.ToException();
    }

    /// <summary>Text for a learner to read; empty if the node is absent or wrong.</summary>
    public static string Prose(InputNode? node, string what, int longest = LongestLine)
    {
        var text = node?.AsText(what)?.Trim();
        if (text is not null && (text.Length == 0 || text.Length > longest))
        {
            node!.Report(text.Length == 0 ? $"{what} is empty" : $"{what} has {text.Length:N0} characters; the limit is {longest:N0}");
        }

        return text ?? "";
    }

    private Lab Read(string id, string text)
    {
        var tasks = new LabTasks(_scenario, _map.List("tasks", MostItems));
        if (_map.Required("tooBroad") is { Items: [] } none)
        {
            none.Report("a lab needs at least one answer that is too broad, to prove that its checks catch it");
        }

        var answer = Answer(_map.Required("answer"), "`answer`");
        return new Lab
        {
            Id = id,
            Text = text,
            Title = Prose(_map.Required("title"), "`title`"),
            Summary = Prose(_map["summary"], "`summary`"),
            Goal = Prose(_map.Required("goal"), "`goal`", LongestText),
            Hints = [.. _map.List("hints", MostItems).Select(hint => Prose(hint, "a hint", LongestText))],
            Facts = [.. _map.Entries("facts", MostItems).Select(fact => (Prose(fact.KeyNode, "the name of a fact"), Fact(fact.Value)))],
            Start = tasks.AddedTo(_scenario) with { Warnings = _mistakes.Warnings },
            UsesPartner = _map["partner"] is not null,
            Checks = Checks(new LabCheckReader(_scenario, tasks)),
            Answer = answer,
            Ceiling = _map["ceiling"] is { } ceiling ? Answer(ceiling, "`ceiling`") : answer,
            Floor = _map["floor"] is { } floor ? Answer(floor, "`floor`") : null,
            TooBroad = [.. _map.List("tooBroad", MostItems).Select(node => Answer(node, "an item of `tooBroad`"))],
        };
    }

    private string Fact(InputNode node) =>
        new ScenarioNames(_scenario).Expand(Prose(node, "a fact"), (offset, message) => _mistakes.Add(node.PlaceOf(offset), message)) ?? "";

    private List<LabCheck> Checks(LabCheckReader reader)
    {
        var (node, items) = (_map.Required("checks"), _map.List("checks", MostChecks));
        List<LabCheck> checks = [.. items.Select(reader.Read).OfType<LabCheck>()];
        if (node?.Items is not null && checks.Count == items.Count && checks.DistinctBy(check => check.ExpectsAllow).Count() < 2)
        {
            node.Report("a lab needs a check with `expect: allow` and one with `expect: deny`, or granting nothing or everything would pass");
        }

        return checks;
    }

    private LabAnswer Answer(InputNode? node, string what)
    {
        if (node?.AsMap(what, "statements", "partnerStatements", "explanation") is not { } map)
        {
            return new([], [], "");
        }

        if (map["partnerStatements"] is null)
        {
            map.Required("statements");
        }
        else if (_map["partner"] is null)
        {
            map.Report("partnerStatements", "this lab has no `partner`");
        }

        return new(
            Statements(map, "statements", _scenario.Tenancies[0]),
            Statements(map, "partnerStatements", _scenario.Tenancies[1]),
            Prose(map["explanation"], "`explanation`", LongestText));
    }

    private IReadOnlyList<string> Statements(InputMap map, string key, ScenarioTenancy tenancy)
    {
        if (map[key] is not { } node || new StatementReader(_mistakes, directory: null).Read(node, $"`{key}`") is not [_, ..] written)
        {
            return [];
        }

        var policy = new WrittenPolicy(written, node.Place, tenancy, new Placeholders(_scenario.Tenancies), _mistakes);
        var replaced = tenancy.Policies.FirstOrDefault(one => Lookup.Same(one.Name, Lab.PolicyName));
        policy.Check(tenancy.ToPolicyModel(), replaced?.Id ?? Lab.PolicyName, Lab.PolicyName, tenancy.Id);
        return policy.Texts;
    }
}
