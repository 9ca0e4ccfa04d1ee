namespace DisEmulator.Policy;

/// <summary>One version of a tenancy, ready for look-ups. Each part is built when first needed; a race only builds it twice.</summary>
internal sealed class TenancyIndex
{
    private Dictionary<string, ParsedStatement>? _parsed;

    /// <summary>The statements that the previous version has parsed are not parsed again.</summary>
    public TenancyIndex(Tenancy model, bool isFirst = true, TenancyIndex? previous = null)
    {
        Model = model;
        Prefix = isFirst ? "" : model.Name + "/";
        Compartments = new CompartmentTree(this);
        _parsed = previous?._parsed;
    }

    public Tenancy Model { get; }

    /// <summary>What goes before the labels of its principals and compartments.</summary>
    public string Prefix { get; }

    public CompartmentTree Compartments { get; }

    public PrincipalDirectory Principals => field ??= new PrincipalDirectory(this);

    /// <summary>They may be given, if another version of the tenancy binds its statements in the same way.</summary>
    public RuleSet Rules { get => field ??= Compile(); init; }

    public AddressBook Addresses => field ??= new AddressBook(Model.NetworkSources);

    public string RegionKey => field ??= Regions.KeyOf(Model.Region) ?? "";

    private RuleSet Compile()
    {
        var known = _parsed;
        Dictionary<string, ParsedStatement> parsed = [];
        List<Rule> rules = [];
        foreach (var policy in Model.Policies.Concat(InstanceGrant()))
        {
            var statements = policy.Statements.Select(text => parsed[text] = known?.GetValueOrDefault(text) ?? StatementParser.Parse(text));
            rules.AddRange(new PolicyBinder(this, policy, [.. statements]).Rules);
        }

        if (DenyGuard.For(Model, rules) is { } guard)
        {
            rules.AddRange(new PolicyBinder(this, guard, [.. guard.Statements.Select(StatementParser.Parse)]).Rules);
        }

        _parsed = parsed;
        return new RuleSet(rules);
    }

    // The cloud gives this to every instance, with no policy.
    private PolicyDocument[] InstanceGrant() => Model.Resources.Any(resource => resource.Type == Principal.InstanceType)
        ? [new("", "(built in for instances)", Model.Id, [$"allow any-user to {{COMPARTMENT_INSPECT}} in tenancy where request.principal.type = '{Principal.InstanceType}'"])]
        : [];
}
