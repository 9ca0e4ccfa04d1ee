using DisEmulator.Identity;
using DisEmulator.SeedData;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Training;

namespace DisEmulator.WebConsole;

/// <summary>What the placeholders in the editor stand for, as in a scenario. Only tenancies that the request may see can be named.</summary>
internal sealed class DraftNames(ScopedView view, Tenancy home)
{
    private readonly Dictionary<string, Found<string>> _known = [];

    // A lab calls a learner's two tenancies by names of its own.
    private Scenario? LabStart => field ??= Sandbox.OfTenancy(view.State, home.Id)?.CurrentLab(view.State)?.Start;

    public Found<string> Resolve(string placeholder) => _known.TryGetValue(placeholder, out var found) ? found : _known[placeholder] = Find(placeholder);

    private Found<string> Find(string placeholder)
    {
        // Any other text in ${...} is not ours to replace.
        if (placeholder.Split(':', 2, StringSplitOptions.TrimEntries) is not [var kind, var name])
        {
            return new($"${{{placeholder}}}", null);
        }

        var inLab = LabStart?.Tenancies.FirstOrDefault(tenancy => tenancy.Id == home.Id) is { } own ? new Placeholders(LabStart.Tenancies).Resolve(placeholder, own).Value : null;
        var id = inLab
            ?? StoredIds.Find(view.State, kind, kind == "tenancy" ? Visible(name) : Tenancies.Get(view.State, home.Id), name)
            ?? (name.Split('/', 2) is [var prefix, var rest] && kind != "tenancy" ? StoredIds.Find(view.State, kind, Visible(prefix), rest) : null);
        return new(id, id is null ? $"there is no one {kind} named {Wording.Quote(name)} for this placeholder to stand for" : null);
    }

    private Document? Visible(string name) => Tenancies.Named(view.State, name) is { } named && view.Tenancies.Any(tenancy => tenancy.Id == named.Key) ? named : null;
}
