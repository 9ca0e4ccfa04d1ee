using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>Projects, folders and function libraries, which can be read with a count of their children.</summary>
internal sealed class ContainerKind(string singular, string? plural = null) : ObjectKind(singular, plural)
{
    protected override ReadOnlyMemory<byte> Present(Call call, Document document)
    {
        if (!call.Contract.Query.ContainsKey("projection") || call.QueryValue("projection") is null)
        {
            return document.Json;
        }

        var json = document.Read();
        json["metadata"]!["countStatistics"] = CountStatistics.OfChildren(call.State, document);
        return json.ToUtf8();
    }
}
