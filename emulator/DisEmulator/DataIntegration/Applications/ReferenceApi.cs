using System.Security.Cryptography;
using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Applications;

internal static class ReferenceApi
{
    public static void Register(Handlers handlers)
    {
        handlers.Add("ListReferences", List);
        handlers.Add("GetReference", Get);
        handlers.Add("UpdateReference", Update);
    }

    private static Reply List(Call call)
    {
        var page = DerivedListing.Of(call, new ReferenceTable(call.State, Place.Of(call)).All);
        return page with { Etag = EtagOf(page.Json.Span) };
    }

    private static Reply Get(Call call) => Reply.Of(Named(call));

    private static Reply Update(Call call)
    {
        var reference = Named(call);
        call.CheckEtag(reference);
        new Repointing(Editor.Of(call)).Apply(reference.Key, call.Body);
        return Get(call);
    }

    /// <summary>The reference that the path names, under the key of its object. It is not stored, so its etag is a hash.</summary>
    private static Document Named(Call call)
    {
        var (place, key) = (Place.Of(call), call.Path("referenceKey"));
        var table = new ReferenceTable(call.State, place);
        var objectKey = table.ObjectKeyOf(key) ?? throw Errors.NoSuch("reference", key);
        var json = new JsonObject().Overlay(table.Describe(objectKey), call.Contract.Response!).ToUtf8();
        return place.Application! with { Key = objectKey, Json = json, Etag = EtagOf(json) };
    }

    private static string EtagOf(ReadOnlySpan<byte> json) => Convert.ToHexStringLower(SHA256.HashData(json), 0, 8);
}
