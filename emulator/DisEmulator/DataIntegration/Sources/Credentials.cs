using System.Text.RegularExpressions;
using DisEmulator.DataIntegration.Design;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Sources;

/// <summary>Passwords, keys and wallets. The emulator connects to nothing, so it has no use for them and keeps none.</summary>
internal static partial class Credentials
{
    private static readonly string[] _plain = ["password", "passPhrase", "credentialFileContent"];

    /// <summary>The members that hold either a value or the OCID of a vault secret.</summary>
    public static IReadOnlyList<string> Sensitive { get; } =
        ["passwordSecret", "walletSecret", "walletPasswordSecret", "accessKey", "secretKey", "keyTabContent", "clientSecret"];

    /// <summary>Removes them in place from an object, and from the data assets and connections inside it. The OCID of a vault secret stays.</summary>
    public static JsonObject Remove(JsonObject json)
    {
        foreach (var one in Parts.Of(json).SelectMany(SourcesAt).Prepend(json))
        {
            Array.ForEach(_plain, name => one.Remove(name));
            foreach (var name in Sensitive.Where(one.ContainsKey))
            {
                one.Set(name, one.At(name, "secretConfig") is { } config ? new JsonObject { ["secretConfig"] = config.DeepClone() } : null);
            }

            foreach (var property in one.Objects("connectionProperties").Where(property => SecretName().IsMatch(property.Text("name") ?? "")))
            {
                property.Remove("value");
            }

            if (one["assetProperties"] is JsonObject properties && properties.Any(entry => SecretName().IsMatch(entry.Key)))
            {
                one["assetProperties"] = properties.TextMap().Where(entry => !SecretName().IsMatch(entry.Key)).ToJsonObject();
            }
        }

        return json;
    }

    public static bool HasPassword(JsonObject connection) =>
        (connection.Text("password") ?? connection.Text("passwordSecret", "value") ?? VaultSecrets.IdIn(connection, "passwordSecret")) is { Length: > 0 };

    // The default of a parameter may be typed by the parameter alone.
    private static IEnumerable<JsonObject> SourcesAt(Part part) =>
        IsSource(part) ? [part.Json]
        : part.Json.Text("typeName")?.Split('.')[^1] is "AbstractConnection" or "AbstractDataAsset"
            ? new[] { part.Json["defaultValue"], part.Json["rootObjectDefaultValue"] }
                .SelectMany(value => new[] { value, value.At(DataAssetKind.DefaultConnection) }).OfType<JsonObject>()
        : [];

    private static bool IsSource(Part part) =>
        References.KindOf(part.Json.Text("modelType")) is SourceKind
        || part.Member is "defaultConnection" or "stagingConnection" or "stagingDataAsset" or "connectionParam" or "dataAssetParam";

    [GeneratedRegex(
        "password|passwd|pwd|passphrase|(secret|private|access|api)[-_. ]?key|credential_?file_?content|auth[-_. ]?header"
        + "|(secret|token|authorization|^wallet|key_?tab)([-_. ]?content)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();
}
