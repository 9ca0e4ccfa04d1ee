using DisEmulator.Calls;
using DisEmulator.Calls.Paging;
using DisEmulator.Contract;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>
/// A kind of object in a workspace or an application. Its description is enough for create, get, update, delete and
/// list; a subclass adds what is the kind's own.
/// </summary>
/// <param name="singular">As in the API's names: "DataFlow" gives CreateDataFlow, <c>dataFlowKey</c> and the stored kind "dataFlow".</param>
/// <param name="plural">As in its List operation, if that is not the singular with an "s".</param>
internal class ObjectKind(string singular, string? plural = null)
{
    private static readonly string[] _parentFilters = ["aggregatorKey", "folderId", "dataAssetKey", "functionLibraryKey"];

    public string Singular => singular;

    /// <summary>The kind of its documents.</summary>
    public string Name { get; } = char.ToLowerInvariant(singular[0]) + singular[1..];

    /// <summary>In messages: "data flow".</summary>
    public string Noun => string.Concat(Name.Select(letter => char.IsUpper(letter) ? $" {char.ToLowerInvariant(letter)}" : $"{letter}"));

    /// <summary>For an object whose body names none.</summary>
    public string? ModelType { get; init; }

    /// <summary>For an object whose body names none.</summary>
    public string? ModelVersion { get; init; }

    public bool IsInApplication { get; init; }

    /// <summary>The names of the kinds that may hold it. Deleting the holder deletes it.</summary>
    public IReadOnlyList<string> Parents { get; init; } = [];

    /// <summary>False for records of what happened, such as runs, whose names need not be unique or well formed.</summary>
    public bool HasUniqueIdentifier { get; init; } = true;

    /// <summary>False where its Create operation needs more than the kind knows, and so has a handler of its own.</summary>
    public bool HasStandardCreate { get; init; } = true;

    /// <summary>What its Get operation returns. Only these members are stored.</summary>
    public Model Model => field ??= ApiContract.Operation($"Get{singular}")!.Response!;

    public static string? AggregatorKey(JsonObject body) => body.Text("registryMetadata", "aggregatorKey") is { Length: > 0 } key ? key : null;

    /// <summary>The key of the parent that a body asks for. The gate asks this too, before the body is validated.</summary>
    public virtual string? ParentNamedIn(JsonObject body) => AggregatorKey(body);

    /// <summary>Adds a handler for each of the five operations that the API has for this kind.</summary>
    public virtual void Register(Handlers handlers) => Register(handlers, singular, plural ?? singular + "s");

    /// <summary>Checks and completes an object before it is stored, on create and on update.</summary>
    public virtual void Prepare(Draft draft)
    {
    }

    /// <summary>Follows a create or an update: plan a job, add a child. Returns the object as it then is.</summary>
    public virtual Document Saved(Draft draft, Document stored) => stored;

    /// <summary>Comes before an object is removed, also with its parent. It may refuse.</summary>
    public virtual void Deleting(Editor editor, Document document)
    {
    }

    /// <summary>The object that the call's path names.</summary>
    public virtual Document Named(Call call, Place place)
    {
        var key = call.PathValues[^1].Value;
        return place.Set(call.State, this).Find(key) ?? throw Errors.NoSuch(Noun, key);
    }

    /// <summary>The object that a job was planned for, and its place; null if either is gone.</summary>
    public (Place Place, Document Document)? SubjectOf(Work work, JsonObject job) =>
        Place.Find(work.State, job.Text("scope")) is { } place && place.Set(work.State, this).Find(job.Text("key")) is { } document ? (place, document) : null;

    public Reply Answer(Call call, Document document) => new() { Json = Present(call, document), Etag = document.Etag };

    protected void Register(Handlers handlers, string one, string many)
    {
        (string Operation, Handler Handler)[] standard =
            [($"Create{one}", Create), ($"Get{one}", Get), ($"Update{one}", Update), ($"Delete{one}", Delete), ($"List{many}", List)];
        foreach (var (operation, handler) in standard.Skip(HasStandardCreate ? 0 : 1).Where(entry => OperationCatalog.Find(entry.Operation) is not null))
        {
            handlers.Add(operation, handler);
        }
    }

    /// <summary>The JSON that this call gets for an object, alone or in a list.</summary>
    protected virtual ReadOnlyMemory<byte> Present(Call call, Document document) => document.Json;

    /// <summary>The list's own filters; null when the call uses none. Those by name, identifier, key and state are shared.</summary>
    protected virtual Func<Document, bool>? Filter(Call call) => null;

    protected virtual string? ListedParent(Call call) =>
        _parentFilters.Where(call.Contract.Query.ContainsKey).Select(call.QueryValue).FirstOrDefault(key => key is not null);

    protected virtual Reply Create(Call call) => Answer(call, Editor.Of(call).Create(this, call.Body, call.PresetId));

    protected virtual Reply Get(Call call) => Answer(call, Named(call, Place.Of(call)));

    protected virtual Reply Update(Call call)
    {
        var editor = Editor.Of(call);
        var old = Named(call, editor.Place);
        call.CheckEtag(old);
        if (call.Body.Text("key") is { } key && key != old.Key && key != call.PathValues[^1].Value)
        {
            throw Errors.InvalidParameter($"key is '{key}' in the body, but the path names the {Noun} '{old.Key}'.");
        }

        return Answer(call, editor.Update(this, old, call.Body));
    }

    protected virtual Reply Delete(Call call)
    {
        var editor = Editor.Of(call);
        var document = Named(call, editor.Place);
        call.CheckEtag(document);
        editor.Delete(this, document);
        return Reply.Empty;
    }

    protected virtual Reply List(Call call) =>
        Listing.Of(call, Place.Of(call).Set(call.State, this), ListedParent(call), Filter(call), document => Present(call, document));
}
