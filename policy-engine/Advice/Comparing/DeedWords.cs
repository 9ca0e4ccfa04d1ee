using System.Text.RegularExpressions;

namespace DisEmulator.Policy;

/// <summary>An example in plain words: who does what to which thing.</summary>
internal sealed partial class DeedWords(Lead lead, AccessExample example, IReadOnlyList<KnownTarget> targets)
{
    private const string Creator = "target.workspace.createdBy";

    private static readonly Dictionary<string, string> _verbs = new() { ["get"] = "read", ["head"] = "look up", ["update"] = "change", ["put"] = "write" };

    public string Who
    {
        get
        {
            var (real, home) = (lead.Caller.Model.Either.Base, lead.Caller.Home);
            var abroad = home.IsOutside ? " of some other tenancy" : home != lead.Place.Tenancy && home.Facts.Count > 0 && lead.Place.Tenancy.Facts.Count == 0 ? $" of {home.Index.Either.Model.Name}" : "";
            var words = lead.Caller.Future is null ? Real(real) : Supposition.Is(example.As) ? Supposed(Supposition.Parse(example.As))
                : real.Kind == PrincipalKind.Service ? $"the service {example.As.Split(':', 2)[1]}"
                : $"a new member of {example.As.Split(':', 2)[1]}";
            return char.ToUpperInvariant(words[0]) + words[1..] + abroad;
        }
    }

    public string What
    {
        get
        {
            var known = targets.Where(target => example.With.Any(given => Same(given.Name, target.Naming.Name) && Same(given.Value, target.Naming.Value))).MaxBy(target => target.Within.Length);
            var (verb, noun) = Deed();
            var deed = noun is not null && known?.Words.StartsWith($"the {noun} ", StringComparison.Ordinal) == true ? $"{verb} {known.Words}"
                : $"{verb}{(noun is null ? "" : $" {Article(noun, verb)} {noun}")} in {Another(noun)}{known?.Words ?? Place()}";
            var rest = example.With.Where(given => !targets.Any(target => Same(given.Name, target.Naming.Name) && Same(given.Value, target.Naming.Value))).Select(Circumstance)
                .Append(example.At == TimeSearch.Usual ? null : $"at {example.Options().Last().Value}").Append(example.From is null ? null : $"from {example.From}");
            return string.Join(", ", rest.OfType<string>().Distinct().Prepend(deed));
        }
    }

    private static bool Same(string one, string? other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string Article(string noun, string verb) => verb == "list" || noun.EndsWith('s') ? "the" : noun[0] is 'a' or 'e' or 'i' or 'o' ? "an" : "a";

    private static string Real(Principal caller) => caller.Kind switch
    {
        PrincipalKind.User => IdentityDomain.IsDefault(caller.Domain!) ? caller.Name : $"{caller.Name} of the domain {caller.Domain}",
        _ => $"the {KindOf(caller.Type)} {caller.Name}",
    };

    private static string KindOf(string type) => type == Principal.WorkspaceType ? "workspace" : type == "fnfunc" ? "function" : type;

    private static string Supposed(Supposition caller)
    {
        List<string> groups = [.. caller.All("group"), .. caller.All("groupId"), .. caller.All("newGroup.name")];
        var kind = caller.Kind == Supposition.Resource ? KindOf(caller.OrUsual("type")) : caller.Kind;
        var named = caller["name"] is { } name ? $"a {kind} named {name}" : caller["id"] is { } id ? $"the {kind} {id}" : $"a new {kind}";
        var tags = string.Concat(caller.Facts.Where(fact => fact.Key.StartsWith("tag.", StringComparison.Ordinal)).Select(tag => $" with the tag {tag.Key[4..]}={tag.Value}"));
        return named + tags + (caller["in"] is { } place ? $" in {place}" : "")
            + (groups.Count > 0 ? $" who is in {string.Join(" and ", groups)}" : caller.Kind == Supposition.User ? " who is in no group" : "");
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordBreak();

    private (string Verb, string? Noun) Deed()
    {
        var name = lead.Ask.Further?.Name ?? example.Operation;
        if (lead.Ask.IsUnlisted || lead.Ask.Further is not null)
        {
            return (name.Contains(' ') ? name.Replace(UnlistedOperation.OtherResources, "resources of other services", StringComparison.Ordinal) : $"use the permission {name}", null);
        }

        var words = WordBreak().Split(name == "ChangeCompartment" ? "MoveWorkspace" : name).Select(word => word.ToLowerInvariant()).ToList();
        return (_verbs.GetValueOrDefault(words[0], words[0]), string.Join(' ', words.Skip(1)));
    }

    /// <summary>Such as "another workspace in ", if the example has one that is none of the known ones.</summary>
    private string Another(string? noun) => example.With.Where(given => given.Value.StartsWith(RequestSlots.OtherValue, StringComparison.Ordinal))
        .Select(given => targets.FirstOrDefault(target => Same(target.Naming.Name, given.Name))?.Naming.Name.Split('.')[1]).FirstOrDefault(kind => kind is not null && kind != noun) is { } other
        ? $"another {other} in "
        : "";

    private string Place()
    {
        var (place, tenancy) = (lead.Place, lead.Place.Tenancy);
        var named = place.OpenId is null ? place : place.Parent!;
        var (owner, path) = (tenancy.IsOutside ? "some other tenancy" : tenancy.Facts.Count > 0 ? $"the tenancy {tenancy.Index.Either.Model.Name}" : "the tenancy", named.Node.Either.Path);
        var words = named.Parent is null ? owner : $"the compartment {path}{(tenancy.Facts.Count > 0 || tenancy.IsOutside ? $" of {owner}" : "")}";
        return place.OpenId is null ? words : $"a new compartment{(Supposition.Parse(example.In)["name"] is { } name ? $" named {name}" : "")} below {words}";
    }

    // A value that the search made up only needs to be some other one.
    private string? Circumstance(Variable given) =>
        Same(Creator, given.Name) ? (IsCaller(given.Value) ? "as its creator" : "although someone else created it")
        : given.Value.StartsWith(RequestSlots.OtherValue, StringComparison.Ordinal) ? null
        : $"where {given.Name} is '{given.Value}'";

    private bool IsCaller(string id) => id == (lead.Caller.Future is null ? lead.Caller.Model.Either.Base.Id
        : (Supposition.Is(example.As) ? Supposition.Parse(example.As) : lead.Caller.Future).OrUsual("id"));
}
