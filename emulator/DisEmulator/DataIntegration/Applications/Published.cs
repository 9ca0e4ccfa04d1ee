using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;

namespace DisEmulator.DataIntegration.Applications;

/// <summary>What has been published to an application, as its runs see it.</summary>
internal static class Published
{
    /// <summary>A published task. It has the key of its design, and that design's whole JSON as of its patch.</summary>
    public static Document? Task(StoreState state, Place place, string? key) => place.Set(state, ObjectKinds.PublishedObject).Find(key);

    /// <summary>Why a key names no published task, for the explanation of a 404. It is often the key of something else.</summary>
    public static string WhyNoTask(StoreState state, Place place, string? key)
    {
        var cause = $"no task with the key '{key}' is published in the application {place.Application!.Name}";
        var other = ObjectKinds.All.Select(kind => place.Set(state, kind).Find(key)).FirstOrDefault(found => found is not null);
        return other is null ? cause
            : other.Kind == ObjectKinds.Task.Name ? $"{cause}: the task {other.Identifier} exists, and must be published there with CreatePatch first"
            : $"{cause}: that is the key of the {ObjectKinds.Named(other.Kind).Noun} {other.Identifier}. "
                + "Set registryMetadata.aggregatorKey to the task's own key, as ListPublishedObjects gives it";
    }

    /// <summary>A published task or a dependent object, as it was frozen.</summary>
    public static Document? Find(StoreState state, Place place, string? key) =>
        Task(state, place, key) ?? place.Set(state, ObjectKinds.DependentObject).Find(key);

    /// <summary>
    /// The JSON that a run uses for a key, with the references inside it repointed as the application maps them. A data asset or
    /// a connection that was not frozen, such as a mapped or a bound one, is the workspace's own.
    /// </summary>
    public static JsonObject? Read(StoreState state, Place place, string? key) => Find(state, place, key) is { } frozen
        ? Frozen.IsSource(frozen) ? frozen.Read() : Mappings.Apply(state, place, frozen.Read())
        : (place.Set(state, ObjectKinds.DataAsset).Find(key) ?? place.Set(state, ObjectKinds.Connection).Find(key))?.Read();
}
