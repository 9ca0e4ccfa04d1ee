using System.Text.Json;
using System.Text.Json.Nodes;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Takes over each statement that the emulator would save, and names every other one.</summary>
internal sealed class PolicyImport(Inventory things, CompartmentImport compartments, ItemWriter items, ImportNotes notes)
{
    private static readonly TenancyLimits _unlimited = RaisedLimits.From(_ => RaisedLimits.Highest);

    private readonly List<(JsonObject Item, ImportedCompartment Place, int Statements)> _kept = [];

    /// <summary>Those that were taken over.</summary>
    public List<AccessStatement> Statements { get; } = [];

    public IEnumerable<JsonObject> Items => _kept.OrderBy(policy => policy.Place.Path, StringComparer.OrdinalIgnoreCase).Select(policy => policy.Item);

    /// <summary>How many the tenancy will have, with the built-in one.</summary>
    public int Count => _kept.Count + (HasAdminPolicy ? 0 : 1);

    public int MostInOnePolicy => _kept.Select(policy => policy.Statements).DefaultIfEmpty().Max();

    public int MostOnOnePath
    {
        get
        {
            var attached = _kept.ToLookup(policy => policy.Place, policy => policy.Statements);
            int From(ImportedCompartment place) => attached[place].Sum() + place.Children.Select(From).DefaultIfEmpty().Max();
            return From(compartments.Root) + (HasAdminPolicy ? 0 : 1);
        }
    }

    private bool HasAdminPolicy => _kept.Exists(policy => policy.Item.Name() == ScenarioTenancy.AdminPolicy);

    public void Read()
    {
        var policies = things[ThingKinds.Policy].Select(policy => (Thing: policy, Place: compartments.Holding(policy), Parsed: Parse(policy))).ToList();
        foreach (var (_, place, parsed) in policies.Where(policy => policy.Place is not null && !things.IsWhole))
        {
            ProvideCompartments([.. parsed.Select(one => one.Parsed)], place!);
        }

        var tenancy = new Tenancy
        {
            Id = compartments.Root.Key,
            Name = "",
            DenyPolicies = true,
            Limits = _unlimited,
            Compartments = [.. compartments.All.Select(one => new Compartment(one.Key, one.Name, one.Parent!.Key))],
        };
        foreach (var (policy, place, parsed) in policies)
        {
            var faults = place is null ? null : Faults(tenancy, policy, place, [.. parsed.Select(one => one.Parsed)]);
            string? FaultAt(int index) => faults is null ? "its policy's compartment is deleted, or unknown until apply" : faults[index].FirstOrDefault();
            Keep(policy, place, [.. parsed.Where((one, index) => !IsLeftOut(policy, one.Number, one.Parsed.Text, FaultAt(index))).Select(one => one.Parsed)]);
        }

        if (!HasAdminPolicy)
        {
            notes.Warn($"The files lack the root's `{ScenarioTenancy.AdminPolicy}`, so they do not hold every policy. A deny among the others would be missing");
        }

        if (!things.IsWhole && Statements.Exists(statement => statement.IsDeny))
        {
            notes.Warn("The tenancy uses denies. They all hold here only if the files have the policies of every compartment, and every membership");
        }
    }

    private List<(int Number, ParsedStatement Parsed)> Parse(Thing policy)
    {
        if (policy["statements"].ValueKind != JsonValueKind.Array)
        {
            notes.Warn($"The statements of {Where(policy)} are {(policy.IsPlanned ? "unknown until apply" : "not in the files")}, so it is left out; one may be a deny{Remedy(policy)}");
        }

        List<(int, ParsedStatement)> statements = [];
        foreach (var (index, text) in policy["statements"].Items().Select(JsonValues.AsText).Index())
        {
            if (text is null)
            {
                notes.Warn($"Statement {index + 1} of {Where(policy)} is {(policy.IsPlanned ? "unknown until apply" : "not text")}, so it is left out; it may be a deny{Remedy(policy)}");
            }
            else if (!IsLeftOut(policy, index + 1, text, text.Contains("${", StringComparison.Ordinal) ? "a scenario would read `${` as a placeholder" : null))
            {
                statements.Add((index + 1, StatementParser.Parse(text)));
            }
        }

        return statements;
    }

    private void ProvideCompartments(List<ParsedStatement> statements, ImportedCompartment place)
    {
        var aliases = new Aliases(statements);
        foreach (var location in statements.SelectMany(parsed => SavedPolicy.Locations(parsed.Statement)))
        {
            if (location is { TenancyAlias: null, Kind: LocationKind.CompartmentId or LocationKind.CompartmentPath })
            {
                compartments.Provide(location, aliases.IdOf(location)?.ToLowerInvariant(), place);
            }
        }
    }

    private static ILookup<int?, string> Faults(Tenancy tenancy, Thing policy, ImportedCompartment place, List<ParsedStatement> statements)
    {
        var check = PolicyValidator.Check(tenancy, new PolicyDocument("", "", place.Key, [.. statements.Select(parsed => parsed.Text)]));

        // A running emulator knows which compartment each path meant when the policy was saved.
        bool HasMoved(Location location) => location.TenancyAlias is null && policy["boundcompartments"].At(location.PathText).AsText() is { } bound
            && bound != check.BoundCompartments.GetValueOrDefault(location.PathText);
        return check.Errors.Select(error => (error.StatementIndex, error.Reason))
            .Concat(statements.Index().Where(one => SavedPolicy.Locations(one.Item.Statement).Any(HasMoved))
                .Select(one => (StatementIndex: (int?)one.Index, Reason: "its compartment has been moved or deleted")))
            .ToLookup(fault => fault.StatementIndex, fault => fault.Reason);
    }

    private bool IsLeftOut(Thing policy, int number, string text, string? reason)
    {
        if (reason is not null)
        {
            Action<string, string?> say = text.Contains("deny", StringComparison.OrdinalIgnoreCase) ? notes.Warn : notes.Note;
            say($"Statement {number} of {Where(policy)} is left out ({reason})", $"`{text.Trim()}`");
        }

        return reason is not null;
    }

    private void Keep(Thing policy, ImportedCompartment? place, List<ParsedStatement> statements)
    {
        if (place is null || statements.Count == 0)
        {
            notes.Note("These are left out, because none of their statements is taken over", policy.Label);
            return;
        }

        foreach (var statement in statements.Select(parsed => parsed.Statement).OfType<AccessStatement>())
        {
            Statements.Add(statement);
            notes.Tested(statement.Condition?.Variables().Select(variable => variable.Text) ?? [], statement.IsDeny);
        }

        var isBuiltIn = policy.Name == ScenarioTenancy.AdminPolicy && place == compartments.Root && !HasAdminPolicy;
        var item = (isBuiltIn ? new JsonObject { ["name"] = policy.Name }.With("id", items.IdOf(policy)) : items.Named(policy, NameRule.Identity))
            .With("description", ItemWriter.Description(policy))
            .With("compartment", place.Path)
            .With("definedTags", items.Tags(policy))
            .WithTexts("statements", statements.Select(parsed => parsed.Text.Trim()));
        _kept.Add((item, place, isBuiltIn ? statements.Count(parsed => !PolicyReader.IsAdminStatement(parsed.Text)) + 1 : statements.Count));
    }

    private static string Remedy(Thing policy) => policy.IsPlanned ? ". To see them all, apply the plan to the emulator, and run `scenario export`" : "";

    private static string Where(Thing policy) => $"the {policy.Label} ({Wording.Quote(policy.Origin)})";
}
