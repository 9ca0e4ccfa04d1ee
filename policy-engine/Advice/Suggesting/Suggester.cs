namespace DisEmulator.Policy;

/// <summary>Turns one principal's uses into a policy for each tenancy that they touch.</summary>
internal sealed class Suggester(PolicyEngine engine, TenancyIndex home, PrincipalUsage usage, ICollection<PrincipalUsage> everyone, IReadOnlyList<KnownWorkspace> workspaces)
{
    private const int MostNamed = 5;

    private readonly SortedSet<string> _notes = new(StringComparer.Ordinal);

    public Suggestion Suggest()
    {
        var nextRun = new NextRun(engine, usage, everyone.FirstOrDefault(other => other.Created.ContainsKey(usage.Id)), workspaces, _notes);
        var (subject, needs) = (SuggestedSubject.For(usage, home.Model, nextRun), Needs(nextRun));
        var byHost = needs.ToLookup(need => need.Place.Tenancy);
        var hosts = byHost.Select(host => host.Key).Where(host => host != home).OrderBy(host => host.Model.Name, StringComparer.Ordinal).ToList();
        var own = Policy(hosts.Select(Define),
        [
            (new StatementWriter($"allow {subject.Text}", subject.Tests, nextRun), byHost[home]),
            .. hosts.Select(host => (new StatementWriter($"endorse {subject.Text}", subject.Tests, nextRun, $"tenancy {Alias(host)}"), byHost[host])),
        ]);
        var admit = new StatementWriter($"admit {subject.AsGuest} of tenancy {Alias(home)}", subject.Tests, nextRun);
        var others = hosts.ConvertAll(host => new TenancySuggestion(host.Model.Id, host.Model.Name, Policy([Define(home), .. subject.Defines], [(admit, byHost[host])])));

        Note(usage.WasWidened, $"The calls touched more than {PrincipalUsage.Capacity:N0} pairs of a permission and a resource; the later ones are granted for their whole compartment.");
        Note(usage.WasCut, "The calls named too many compartments to remember, so the policy is incomplete.");
        Note(needs.Any(need => need is { Scope: not null, Permission.Name: "BUCKET_CREATE" or "USER_CREATE" or "GROUP_CREATE" or "POLICY_CREATE" }),
            "A bucket, user, group or policy that the program creates is matched by name. If the name varies, write a pattern such as /test-*/.");
        var active = everyone.Where(other => usage.Created.ContainsKey(other.Id) && engine.FindCompartment(usage.Created[other.Id]) is not null).ToList();
        Note(active.Count > 0, "A workspace that the program created made calls of its own, and needs its own suggestion: " +
            string.Join(", ", active.Select(other => PlainText.Quote(other.Label)).Distinct().Order(StringComparer.Ordinal).Take(MostNamed)) + ".");
        Note(needs.Any(need => need.Permission.Type == ResourceCatalog.AllResources),
            "MANAGE_ALL_RESOURCES stands for `manage all-resources`, which the cloud asks of whoever moves a compartment.");
        return new Suggestion(own, others, [.. _notes]);
    }

    private static string Alias(TenancyIndex tenancy) => StatementPrinter.Name(StatementText.CanQuote(tenancy.Model.Name) ? tenancy.Model.Name : tenancy.Model.Id);

    private static string Define(TenancyIndex tenancy) => $"define tenancy {Alias(tenancy)} as {tenancy.Model.Id}";

    private HashSet<Need> Needs(NextRun nextRun)
    {
        HashSet<Need> needs = [];
        List<Need[]> choices = [];
        foreach (var use in usage.Uses)
        {
            if (use.Scope is { } named && !StatementText.CanQuote(named.Value))
            {
                _notes.Add("Calls on a name that no statement can spell are left out.");
                continue;
            }

            var (scope, places) = (nextRun.ScopeOf(use), nextRun.PlacesOf(use).ToList());
            Note(places.Count == 0, "Calls into a compartment that does not exist are left out.");
            foreach (var (place, below) in places)
            {
                if (use.Permission is { } permission)
                {
                    needs.Add(new Need(place, scope, permission, below));
                }
                else
                {
                    choices.Add([.. use.AnyOf!.Permissions.Select(option => new Need(place, scope, option, below))]);
                }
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
