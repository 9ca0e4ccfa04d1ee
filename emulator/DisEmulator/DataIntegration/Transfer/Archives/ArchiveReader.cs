using DisEmulator.Calls;
using DisEmulator.DataIntegration.Objects;
using DisEmulator.DataIntegration.Sources;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Transfer.Archives;

/// <summary>Reads an archive that the service, the emulator or a person made.</summary>
internal static class ArchiveReader
{
    /// <summary>The objects that its manifest names, each valid by the contract.</summary>
    /// <exception cref="ServiceException">The archive is bad; the message starts as the service's does, and goes on with the cause.</exception>
    public static List<Parcel> Read(Stream content, string fileName)
    {
        try
        {
            using var zip = new BoundedZip(content);
            var top = TopFolder(zip);
            var parcels = Paths(zip, top).Select(path => ArchivedObject.Read(path, zip.ReadJson(top + path))).ToList();
            parcels = WithEmbeddedConnections(PlaceInApplications(parcels));
            return parcels.GroupBy(parcel => (parcel.ApplicationKey, parcel.Key)).FirstOrDefault(same => same.Count() > 1) is { } twins
                ? throw new InvalidDataException($"The {twins.First()} and the {twins.Last()} have the same key.")
                : parcels;
        }
        catch (InvalidDataException e)
        {
            throw Errors.InvalidParameter($"Unable to read archive contents for file '{fileName}'. {e.Message}");
        }
    }

    private static string TopFolder(BoundedZip zip) =>
        zip.Names.Select(name => name.Split('/')).Where(parts => parts is [not "", ArchiveLayout.Manifest]).ToList() is [[var top, _]]
            ? top
            : throw new InvalidDataException($"It must hold one top folder, with {ArchiveLayout.Manifest} and {ArchiveLayout.Objects} inside it.");

    private static IEnumerable<string> Paths(BoundedZip zip, string top)
    {
        var manifest = zip.ReadJson($"{top}/{ArchiveLayout.Manifest}");
        var fault = manifest.Text("version") != ArchiveLayout.Version ? $"version must be {ArchiveLayout.Version}"
            : manifest["objects"] is not JsonArray objects || objects.Any(path => path.Text() is null) ? "objects must be a list of paths"
            : manifest["modelVersionMap"] is JsonObject versions && versions.Any(entry => !entry.Key.All(char.IsAsciiDigit))
                ? "modelVersionMap must have the numbers of types as its keys, not their names"
            : null;
        return fault is not null
            ? throw new InvalidDataException($"Unknown format or the file structure was tampered: in {ArchiveLayout.Manifest}, {fault}.")
            : manifest.Texts("objects").Select(Rooted).Concat(manifest.Texts("referencedObjectsList").Select(Rooted).Where(path => zip.Has(top + path))).Distinct();

        static string Rooted(string path) => "/" + BoundedZip.Plain(path);
    }

    /// <summary>An object belongs to an application if it is in that one's folder, or has it as its parent or its parent's parent.</summary>
    private static List<Parcel> PlaceInApplications(List<Parcel> parcels)
    {
        var owners = parcels.Where(parcel => parcel.Kind == ObjectKinds.Application && parcel.ApplicationKey is null)
            .Select(parcel => parcel.Key).Distinct().ToDictionary(key => key, key => key);
        var applications = owners.Keys.ToHashSet();
        foreach (var child in parcels.Where(parcel => applications.Contains(parcel.ParentKey ?? "")))
        {
            owners.TryAdd(child.Key, child.ParentKey!);
        }

        return parcels.ConvertAll(parcel =>
            (parcel.ApplicationKey ?? owners.GetValueOrDefault(parcel.ParentKey ?? "")) is not { } key ? parcel.Kind.IsInApplication ? throw Homeless(parcel) : parcel
            : !applications.Contains(key) ? throw Homeless(parcel)
            : parcel with { ApplicationKey = key, Kind = ArchivedObject.KindInApplication(parcel) });

        static InvalidDataException Homeless(Parcel parcel) => new($"The application of the {parcel} is not in it.");
    }

    /// <summary>Makes each default connection a parcel that says it is one, so that references to it are resolved like any other.</summary>
    private static List<Parcel> WithEmbeddedConnections(List<Parcel> parcels)
    {
        var connections = parcels.Where(parcel => parcel.Kind == ObjectKinds.Connection).ToLookup(parcel => parcel.Key);
        foreach (var asset in parcels.FindAll(parcel => parcel.Kind == ObjectKinds.DataAsset))
        {
            if (asset.Json[DataAssetKind.DefaultConnection] is not JsonObject embedded)
            {
                continue;
            }

            var connection = connections[embedded.Text("key") ?? ""].FirstOrDefault();
            if (connection is null)
            {
                var json = new JsonObject { ["key"] = $"{asset.Key}.default", ["name"] = "Default Connection" }.Overlay(embedded);
                json["identifier"] ??= Names.IdentifierFor(json.Text("name")!);
                parcels.Add(connection = ArchivedObject.Read($"the default connection of {asset.Identifier}", json) with { ParentKey = asset.Key, Role = Role.Embedded });
            }

            connection.Json["isDefault"] = true;
        }

        // The first connection of a data asset would otherwise become its default one.
        return [.. parcels.OrderBy(parcel => parcel.Kind == ObjectKinds.Connection && parcel.Json.Flag("isDefault") != true)];
    }
}
