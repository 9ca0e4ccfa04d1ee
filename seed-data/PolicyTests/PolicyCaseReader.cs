using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Reads the items of <c>cases</c>.</summary>
internal sealed class PolicyCaseReader(PolicyWorld world, MistakeList mistakes)
{
    private static readonly string[] _keys = ["name", "as", "operation", "in", "expect", "with", "at", "from", "permission", "given", "givenIn"];
    private static readonly string[] _verdicts = ["allow", "deny"];

    private readonly QuestionReader _questions = new(world);
    private readonly StatementReader _statements = new(mistakes, directory: null);
    private readonly Placeholders _placeholders = new(world.Scenario.Tenancies);

    public PolicyCase? Read(InputNode node)
    {
        if (node.AsMap("a case", _keys) is not { } map)
        {
            return null;
        }

        Written? Required(string key) => Text(map.Required(key), key);
        Written? Optional(string key) => Text(map[key], key);
        var (name, principal, verdict, given) = (map.RequiredText("name"), _questions.Principal(Required("as")), Verdict(Required("expect")), Given(map));
        var question = _questions.Read(new QuestionText(Required("operation"), Required("in"))
        {
            With = [.. map.Entries("with").SelectMany(Variables)],
            Permission = Optional("permission"),
            At = Optional("at"),
            From = Optional("from"),
        });
        return name is null || principal is null || verdict is null || question is null
            ? null
            : new PolicyCase(name, node.Place, world, given, principal, question, verdict == "allow");
    }

    private static Written? Text(InputNode? node, string key) => node?.AsText($"`{key}`") is { } text ? new(text, node.Report) : null;

    private static string? Verdict(Written? text)
    {
        if (text is null)
        {
            return null;
        }

        var found = Lookup.ByName(_verdicts, known => known, text.Text, "a case cannot expect");
        if (found.Error is { } error)
        {
            text.Report(error);
        }

        return found.Value;
    }

    // A list gives the variable several values.
    private static IEnumerable<(Written, Written)> Variables(InputEntry entry) => (entry.Value.Items ?? [entry.Value])
        .Select(value => Text(value, entry.Key)).OfType<Written>()
        .Select(value => (new Written(entry.Key, entry.KeyNode.Report), value));

    private List<Tenancy> Given(InputMap map)
    {
        Dictionary<string, Tenancy> changed = [];
        if (map["given"] is { } given)
        {
            Attach(given, "given", new NamedCompartment(world.Scenario.Tenancies[0], world.Scenario.Tenancies[0].Id), changed);
        }

        foreach (var entry in map.Entries("givenIn"))
        {
            if ((Root(entry.Key) ?? _questions.Compartment(new Written(entry.Key, entry.KeyNode.Report))) is { } compartment)
            {
                Attach(entry.Value, $"givenIn {entry.Key}", compartment, changed);
            }
        }

        return [.. changed.Values];
    }

    /// <summary>A tenancy's name stands for its root, unless a compartment has that name too.</summary>
    private NamedCompartment? Root(string name) =>
        !world.Names.TryCompartment(name, out _, out _) && world.Names.TryCompartment($"{name}/{Lookup.Root}", out var root, out _) ? root : null;

    private void Attach(InputNode statements, string name, NamedCompartment compartment, Dictionary<string, Tenancy> changed)
    {
        if (_statements.Read(statements, Wording.Quote(name)) is { Count: > 0 } written)
        {
            var tenancy = changed.GetValueOrDefault(compartment.Tenancy.Id) ?? world.Engine.TenancyOf(compartment.Id)!;

            // No scenario's policy can have a name with parentheses.
            var label = $"({name})";
            var policy = new WrittenPolicy(written, statements.Place, compartment.Tenancy, _placeholders, mistakes).Check(tenancy, label, label, compartment.Id);
            changed[tenancy.Id] = tenancy with { Policies = [.. tenancy.Policies, policy] };
        }
    }
}
