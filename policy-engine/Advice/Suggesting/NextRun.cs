namespace DisEmulator.Policy;

/// <summary>Names the workspaces and compartments that a program makes in ways that also hold for its next run, when they have new OCIDs.</summary>
/// <param name="engine">The compartments that exist.</param>
/// <param name="caller">Whom the suggestion is for.</param>
/// <param name="maker">Who made the caller, if that is a workspace that was made while calls were recorded.</param>
/// <param name="workspaces">Those that exist.</param>
/// <param name="notes">Gets a sentence for each way that is used.</param>
internal sealed class NextRun(PolicyEngine engine, PrincipalUsage caller, PrincipalUsage? maker, IReadOnlyList<KnownWorkspace> workspaces, ISet<string> notes)
{
    private const string WorkspaceId = "target.workspace.id";

    /// <summary>The scope of the needs in all the workspaces that the caller made.</summary>
    public static Variable OwnWorkspaces { get; } = new("target.workspace.createdBy", "");

    /// <summary>No variable holds the name of a caller's compartment, so a new workspace in a new compartment keeps its OCID.</summary>
    private bool IsCallerNew => maker is not null && !caller.Homes.Any(maker.Created.ContainsKey);

    private HashSet<string> Used => field ??= [.. caller.Uses.Select(use => use.Scope?.Value).OfType<string>().Where(caller.Created.ContainsKey)];

    /// <summary>The comparisons that single out a calling resource.</summary>
    public IEnumerable<string?> ResourceTests()
    {
        var exact = $"request.principal.id = '{caller.Id}'";
        if (!IsCallerNew)
        {
            Note(maker is not null, "This workspace and its compartment were both made during the recording. The statements name its OCID, which the next run changes.");
            return [exact];
        }

        Note(true, "This workspace was made during the recording, so the statements hold for any new workspace in its compartment. " +
            $"If it is there to stay, test `{exact}` instead.");
        return
        [
            StatementText.Join("any", caller.Homes.Order(StringComparer.Ordinal).Select(id => $"request.resource.compartment.id = '{id}'")),
            NoneOf("request.principal.id", workspaces.Where(other => other.Id != caller.Id && caller.Homes.Contains(other.CompartmentId))),
        ];
    }

    public Variable? ScopeOf(Use use) => use.Scope is { Name: WorkspaceId, Value: var id } && caller.Created.ContainsKey(id) ? OwnWorkspaces : use.Scope;

    /// <summary>The comparisons that stand for <see cref="OwnWorkspaces"/> in a place.</summary>
    public IEnumerable<string?> OwnWorkspaceTests(CompartmentNode place)
    {
        Note(true, $"A workspace that the program creates has a new OCID each time, so it is matched by `{OwnWorkspaces.Name}`. " +
            "Oracle uses that variable in an example, but leaves it out of its table of variables.");
        return
        [
            $"{OwnWorkspaces.Name} = request.{(caller.Kind == PrincipalKind.User ? "user" : "principal")}.id",
            NoneOf(WorkspaceId, workspaces.Where(other =>
                other.CreatedBy == caller.Id && !Used.Contains(other.Id) && engine.FindCompartment(other.CompartmentId)?.IsWithin(place) == true)),
        ];
    }

    /// <summary>The compartment of a use. One that the program made goes by its name, under the nearest that it did not make.</summary>
    public IEnumerable<(CompartmentNode Place, string? Below)> PlacesOf(Use use)
    {
        var (created, current) = ((IsCallerNew ? maker! : caller).Created, engine.FindCompartment(use.CompartmentId));
        if (!created.TryGetValue(use.CompartmentId, out var parentId))
        {
            return current is null ? [] : [(current, null)];
        }

        Note(true, "A compartment that the program creates has a new OCID each time, so it is matched by name. If the name varies, write a pattern such as /test-*/.");
        CompartmentNode? Lasting(string id) => created.TryGetValue(id, out var above) ? Lasting(above) : engine.FindCompartment(id);

        // It may have been renamed, moved or deleted since the call.
        return from place in new[] { Lasting(parentId), current?.Lineage().First(node => !created.ContainsKey(node.Id)) }.OfType<CompartmentNode>()
               from name in new[] { use.CompartmentName, current?.Name }.OfType<string>().Where(StatementText.CanQuote)
               select (place, (string?)name);
    }

    private string? NoneOf(string variable, IEnumerable<KnownWorkspace> others)
    {
        var ids = others.Select(other => other.Id).Where(StatementText.CanQuote).Order(StringComparer.Ordinal).Select(id => $"'{id}'").ToList();
        Note(ids.Count > Clause.MostScopes, $"More than {Clause.MostScopes} other workspaces fit the same condition, and only that many are excluded.");
        return ids switch
        {
            [] => null,
            [var only] => $"{variable} != {only}",
            _ => $"{variable} not in ({string.Join(", ", ids.Take(Clause.MostScopes))})",
        };
    }

    private void Note(bool applies, string note)
    {
        if (applies)
        {
            notes.Add(note);
        }
    }
}
