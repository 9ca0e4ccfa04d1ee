namespace DisEmulator.Policy;

/// <summary>What the parts of one comparison share, and what they need to work out only once.</summary>
internal sealed class Workbench
{
    private readonly Dictionary<(TenancyIndex, StatementKind), ILookup<Key, Rule>> _rules = [];
    private readonly Dictionary<(CompartmentNode, bool), Key[]> _ownKeys = [];
    private readonly Dictionary<Rule, (Formula[] Reach, bool ReadsPlace)> _notes = [];

    public Workbench(Pair<PolicyEngine> engines, int budget)
    {
        Search = new Search(Formulas, budget);
        Slots = new RequestSlots(Formulas, Markers);
        Worlds = new Worlds(engines, Markers);
        Asks = new Asks(Formulas, Slots, Worlds.Words.Rules);
    }

    /// <summary>The subject under which the rules are filed whose subject the evaluator does not evaluate.</summary>
    public static Key Nobody { get; } = Key.ResourceType("");

    /// <summary>The condition under which a user needs no policy for their API keys.</summary>
    public static Test OwnUser { get; } = Test.Compile(
        new Comparison(new Word("target.user.id", default), ComparisonOperator.Equal, [new Operand(OperandKind.Variable, "request.user.id", default)], default),
        new TenancyIndex(new Tenancy { Id = "", Name = "" }));

    public Formulas Formulas { get; } = new();

    public Markers Markers { get; } = new();

    public Search Search { get; }

    public RequestSlots Slots { get; }

    public Worlds Worlds { get; }

    public Asks Asks { get; }

    /// <summary>Whether a variable may differ between two compartments of one tenancy.</summary>
    public static bool IsOfPlace(string variable) => variable.StartsWith("target.", StringComparison.OrdinalIgnoreCase) && VariableCatalog.IsGeneral(variable);

    public bool ReadsPlace(Rule rule) => NotesOn(rule).ReadsPlace;

    public Formula[] ReachOf(Rule rule) => NotesOn(rule).Reach;

    public ILookup<Key, Rule> RulesOf(TenancyIndex tenancy, StatementKind kind) => _rules.TryGetValue((tenancy, kind), out var rules) ? rules
        : _rules[(tenancy, kind)] = tenancy.Rules.All.Where(rule => rule.Statement.Kind == kind && rule.Faults.Count == 0)
            .SelectMany(rule => rule.Subjects.Length == 0 ? [Nobody] : rule.Subjects, (rule, subject) => (Rule: rule, Subject: subject))
            .ToLookup(entry => entry.Subject, entry => entry.Rule);

    /// <summary>The places that name this compartment, and not its parent.</summary>
    public Key[] OwnKeys(CompartmentNode place, bool isAbroad) => _ownKeys.TryGetValue((place, isAbroad), out var keys) ? keys
        : _ownKeys[(place, isAbroad)] = isAbroad ? [place.Key, .. place.PlacesFromAbroad.Except(place.Parent?.PlacesFromAbroad ?? [])] : [place.Key];

    public Term[] NetworkSources(TenancyIndex owner) => Slots.NetworkSources(
        owner, Worlds.Tenancies.First(tenancy => tenancy.Index.Both.Contains(owner)).Index.Both.SelectMany(index => index.Model.NetworkSources));

    private (Formula[] Reach, bool ReadsPlace) NotesOn(Rule rule) => _notes.TryGetValue(rule, out var notes) ? notes
        : _notes[rule] = (Asks.ReachOf(rule), rule.Statement.Condition?.Variables().Any(variable => IsOfPlace(variable.Text)) == true);
}
