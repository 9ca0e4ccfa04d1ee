using DisEmulator.DataIntegration.Objects;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer.Archives;

/// <summary>Where things are in an archive: one top folder, with the manifest and a file for each object.</summary>
internal static class ArchiveLayout
{
    public const string Manifest = "manifest.json";
    public const string Objects = "Objects";
    public const string Version = "V1";

    /// <summary>Named as the file, and never so that it unpacks elsewhere.</summary>
    public static string TopFolder(string fileName)
    {
        var name = fileName[(fileName.AsSpan().LastIndexOfAny('/', '\\', ':') + 1)..];
        name = name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase) ? name[..^".zip".Length] : name;
        return name.Trim('.', ' ').Length == 0 ? "export" : name;
    }

    /// <summary>An application's content has a folder of its own, since a published task has the key of its design.</summary>
    public static string PathOf(Parcel parcel)
    {
        // A file's name may have 255 bytes where the archive is unpacked.
        var identifier = Names.IdentifierFor(string.Concat(parcel.Identifier.Take(150)));
        var type = Names.IdentifierFor(string.Concat((parcel.Json.Text("modelType") ?? "").Take(50)));
        return $"/{Objects}/{(parcel.ApplicationKey is null ? "" : parcel.ApplicationKey + "/")}{type}_{identifier}_{parcel.Key}.json";
    }

    /// <summary>The key of the application in whose folder a file is.</summary>
    public static string? ApplicationKeyIn(string path) => path.Split('/') is ["", Objects, var key, _] ? key : null;
}
