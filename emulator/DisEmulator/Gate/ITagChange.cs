using DisEmulator.Calls;
using DisEmulator.Store;

namespace DisEmulator.Gate;

/// <summary>Reads what a call does to its resource's defined tags. Identity keeps their definitions, and the rules hold in every service.</summary>
/// <param name="call">One whose body can hold <c>definedTags</c>. It may still be invalid.</param>
/// <param name="compartmentId">Where the resource is, or is to be.</param>
/// <param name="stored">The resource, if the call updates one.</param>
internal delegate ITagChange ReadTagChange(Call call, string compartmentId, Document? stored);

/// <summary>A change to the defined tags of one resource.</summary>
internal interface ITagChange
{
    /// <summary>Each tag namespace in which a tag is set, changed or removed.</summary>
    IEnumerable<Target> Targets();

    /// <summary>Checks the new values of a valid body against their definitions, and adds the tag defaults of a new resource to it.</summary>
    void Apply();
}
