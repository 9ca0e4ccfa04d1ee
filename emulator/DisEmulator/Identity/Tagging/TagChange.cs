using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;
using static DisEmulator.Identity.Tagging.TagDefinitions;

namespace DisEmulator.Identity.Tagging;

/// <summary>What a create or an update does to the defined tags of a resource of any service.</summary>
/// <param name="work">Gives the definitions, and the time for tag variables.</param>
/// <param name="caller">Who makes the change.</param>
/// <param name="operation">What they call.</param>
/// <param name="compartmentId">Where the resource is, or is to be.</param>
/// <param name="stored">The resource; null for a new one.</param>
/// <param name="body">Its <c>definedTags</c>, if it has them, replace the stored ones.</param>
internal sealed class TagChange(Work work, Caller caller, Operation operation, string compartmentId, Document? stored, JsonObject body) : ITagChange
{
    private const string Member = "definedTags";
    private const StringComparison Blind = StringComparison.OrdinalIgnoreCase;

    private readonly IReadOnlyDictionary<string, string> _before = stored is null ? new Dictionary<string, string>() : Tags.Defined(stored);

    private string TenancyId => work.Directory.Engine.TenancyOf(compartmentId)!.Id;

    private IEnumerable<DefinedTag> Sent => Tags.In(body);

    private IEnumerable<DefinedTag> Changed => Sent.Where(tag => _before.GetValueOrDefault(tag.Name) != tag.Value);

    public static ITagChange Of(Call call, string compartmentId, Document? stored) => new TagChange(call, call.Caller, call.Operation, compartmentId, stored, call.Body);

    public IEnumerable<Target> Targets()
    {
        // Validation refuses so many, and they would be slow to decide.
        if (body[Member] is not JsonObject || Sent.Skip(IdentityRules.MaxDefinedTags).Any())
        {
            return [];
        }

        var removed = _before.Keys.Except(Sent.Select(tag => tag.Name), StringComparer.OrdinalIgnoreCase).Select(name => name.Split('.')[0]);
        return Changed.Select(tag => tag.Namespace).Concat(removed).Distinct(StringComparer.OrdinalIgnoreCase).Select(TargetOf);
    }

    public void Apply()
    {
        foreach (var tag in Changed.ToList())
        {
            Check(tag);
            if (Expanded(tag.Value) is var value && value != tag.Value)
            {
                body[Member]![tag.Namespace]![tag.Key] = value;
            }
        }

        foreach (var tagDefault in stored is null ? TagDefaultApi.Effective(work.State, compartmentId) : [])
        {
            ApplyDefault(tagDefault);
        }

        TagRules.Check(body);
    }

    private Target TargetOf(string name) => NamespaceNamed(work.State, TenancyId, name) is { } space
        ? TagTargets.UseOf(operation, space.Parent, space.Name, space.Key)
        : Gatekeeper.Anywhere(work, caller, TagTargets.UseOf(operation, compartmentId, name, null), $"the tag namespace '{name}'");

    private void Check(DefinedTag sent)
    {
        if (NamespaceNamed(work.State, TenancyId, sent.Namespace) is not { } space)
        {
            return;
        }

        var tag = TagNamed(work.State, space, sent.Key);
        var fault = space.State != Active ? $"the tag namespace {space.Name} is {Standing(space)}"
            : tag is null ? space.ReadHidden().Flag(HasUnlistedTags) == true ? null : $"the tag namespace {space.Name} has no tag '{sent.Key}'"
            : tag.State != Active ? $"the tag {FullName(tag)} is {Standing(tag)}"
            : FaultOf(tag, sent.Value);
        if (fault is not null)
        {
            throw Invalid(fault);
        }
    }

    // A default needs no permission of the resource's creator. That of a retired or deleted tag is skipped.
    private void ApplyDefault(Document tagDefault)
    {
        if (work.State.Set(TagKind).Find(tagDefault.Identifier) is not { State: Active } tag)
        {
            return;
        }

        var (json, name) = (tagDefault.Read(), FullName(tag));
        var given = Sent.LastOrDefault(sent => sent.Name.Equals(name, Blind))?.Value;
        if (json.Flag("isRequired") == true && string.IsNullOrEmpty(given))
        {
            throw Invalid($"a tag default of {work.Directory.Engine.PathOf(tagDefault.Parent)} requires a value for the tag {name}");
        }

        if (given is null)
        {
            var (spaces, space) = ((body[Member] ??= new JsonObject()).AsObject(), name[..^(tag.Name.Length + 1)]);
            (spaces[spaces.FirstOrDefault(entry => entry.Key.Equals(space, Blind)).Key ?? space] ??= new JsonObject())[tag.Name] = Expanded(json.Text("value")!);
        }
    }

    private string Expanded(string value) => value
        .Replace("${oci.datetime}", work.Now.ToWire(), StringComparison.Ordinal)
        .Replace("${iam.principal.type}", caller.In(work.Directory)?.Type, StringComparison.Ordinal)
        .Replace("${iam.principal.name}", caller.Kind == PrincipalKind.Resource ? caller.Id : caller.Name, StringComparison.Ordinal);

    private static string Standing(Document definition) => definition.State == Retired ? "retired" : "deleted";

    private static ServiceException Invalid(string fault) => Errors.InvalidParameter($"Failed to validate tags: {fault}.");
}
