using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Design;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>What data assets and connections share: they take more than they give back.</summary>
internal abstract class SourceKind(string singular) : ObjectKind(singular)
{
    // Some types take these and have no member to return them in. They are stored, since connection tests and runs need them.
    private static readonly string[] _writeOnly =
    [
        .. Credentials.Sensitive, "regionId", "tenancyId", "compartmentId", "autonomousDbId", "stagingDataAsset", "stagingConnection", "bucketSchema",
    ];

    public override void Prepare(Draft draft) => Credentials.Remove(draft.Json.CopyFrom(draft.Sent, _writeOnly));

    protected override ReadOnlyMemory<byte> Present(Call call, Document document) => call.Contract.Item is not null
        ? document.Json
        : new JsonObject().Overlay(document.Read(), Model.Concrete(document.Type)).ToUtf8();

    protected override Func<Document, bool>? Filter(Call call) => TypeFilter.Of(call);
}
