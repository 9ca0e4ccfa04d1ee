namespace DisEmulator.Policy;

/// <summary>Turns one principal's uses into a policy for each tenancy that they touch.</summary>
internal sealed class Suggester(PolicyEngine engine, TenancyIndex home, PrincipalUsage usage)
{
    private readonly SuggestedSubject _subject = SuggestedSubject.For(usage, home.Model);
    private readonly SortedSet<string> _notes = new(StringComparer.Ordinal);

    public Suggestion Suggest()
    {
        var needs = Needs();
        var byHost = needs.ToLookup(need => need.Place.Tenancy);
        var hosts = byHost.Select(host => host.Key).Where(host => host != home).OrderBy(host => host.Model.Name, StringComparer.Ordinal).ToList();
        var own = Policy(hosts.Select(Define),
        [
            (new StatementWriter($"allow {_subject.Text}", _subject.Tests), byHost[home]),
            .. hosts.Select(host => (new StatementWriter($"endorse {_subject.Text}", _subject.Tests, $"tenancy {Alias(host)}"), byHost[host])),
        ]);
        var admit = new StatementWriter($"admit {_subject.Text} of tenancy {Alias(home)}", _subject.Tests);
        var others = hosts.ConvertAll(host => new TenancySuggestion(host.Model.Id, host.Model.Name, Policy([Define(home), .. _subject.Defines], [(admit, byHost[host])])));

        Note(usage.WasWidened, $"The calls touched more than {PrincipalUsage.Capacity:N0} pairs of a permission and a resource; the later ones are granted for their whole compartment.");
        Note(usage.WasCut, "The calls named too many compartments to remember, so the policy is incomplete.");
        Note(needs.Any(need => need.Permission.Name == "DIS_WORKSPACE_CREATE") && needs.Any(need => need.Scope?.Name == "target.workspace.id"),
            "A workspace that the program creates has a new OCID each time. For it, test `target.workspace.createdBy = request.user.id` in place of `target.workspace.id`.");
        Note(needs.Any(need => need.Permission.Type == ResourceCatalog.AllResources),
            "MANAGE_ALL_RESOURCES stands for `manage all-resources`, which the cloud asks of whoever moves a compartment.");
        return new Suggestion(own, others, [.. _notes]);
    }

    private static string Alias(TenancyIndex tenancy) => StatementPrinter.Name(StatementText.CanQuote(tenancy.Model.Name) ? tenancy.Model.Name : tenancy.Model.Id);

    private static string Define(TenancyIndex tenancy) => $"define tenancy {Alias(tenancy)} as {tenancy.Model.Id}";

    private HashSet<Need> Needs()
    {
        HashSet<Need> needs = [];
        List<Need[]> choices = [];
        foreach (var use in usage.Uses)
        {
            var place = engine.FindCompartment(use.CompartmentId);
            if (place is null || (use.Scope is { } scope && !StatementText.CanQuote(scope.Value)))
            {
                _notes.Add(place is null ? "Calls into a compartment that does not exist are left out." : "Calls on a name that no statement can spell are left out.");
            }
            else if (use.Permission is { } permission)
            {
                needs.Add(new Need(place, use.Scope, permission));
            }
            else
            {
                choices.Add([.. use.AnyOf!.Permissions.Select(option => new Need(place, use.Scope, option))]);
            }
        }

        // Take an alternative that is needed anyway, or else the weakest, which the catalog lists first.
        needs.UnionWith(choices.ConvertAll(options => options.FirstOrDefault(option => option.AndWider().Any(needs.Contains), options[0])));
        return needs;
    }

    private List<string> Policy(IEnumerable<string> defines, (StatementWriter Writer, IEnumerable<Need> Needs)[] parts)
    {
        List<string> statements = [.. defines, .. parts.SelectMany(part => part.Writer.Plain(part.Needs))];
        if (statements.Count > PolicyLimits.StatementsPerPolicy)
        {
            statements = [.. defines, .. parts.SelectMany(part => part.Writer.Packed(part.Needs))];
        }

        Note(statements.Count > PolicyLimits.StatementsPerPolicy,
            $"A policy holds {PolicyLimits.StatementsPerPolicy} statements: split these, and keep each `define` with those that use it.");
        return statements;
    }

    private void Note(bool applies, string note)
    {
        if (applies)
        {
            _notes.Add(note);
        }
    }
}
