using System.Text;
using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>A scenario that was made from a description of real tenancies, with what it left out or made up.</summary>
internal sealed record ScenarioImport(JsonObject Scenario, IReadOnlyList<ImportNote> Notes)
{
    private const string UsualName = "imported";

    /// <param name="files">What the OCI CLI and Terraform printed, in any order.</param>
    /// <param name="name">The name of the first tenancy, in place of what the files say.</param>
    /// <param name="region">Its region, likewise.</param>
    /// <exception cref="ScenarioException">A file is not JSON, or no file describes anything.</exception>
    public static ScenarioImport Of(IReadOnlyList<ImportFile> files, string? name = null, string? region = null)
    {
        var notes = new ImportNotes();
        var things = files.OrderBy(file => file.Name, StringComparer.Ordinal).SelectMany(file => file.ReadThings(notes)).ToList();
        if (things.Count == 0)
        {
            throw new ScenarioException([.. files.Select(file => new Mistake(new Place(file.Name, 0, 0), string.IsNullOrWhiteSpace(file.Text)
                ? "the file is empty, and so there is nothing to import"
                : "there is nothing here that a scenario holds; give what the OCI CLI lists, with each `id`, or what `terraform show -json` prints"))]);
        }

        return Of(Inventory.Of(things, notes), notes, name, region);
    }

    /// <exception cref="ScenarioException">What the tenancies hold does not fit into a scenario.</exception>
    public static ScenarioImport Of(IReadOnlyList<Inventory> tenancies, ImportNotes notes, string? name = null, string? region = null)
    {
        var names = new ItemWriter(notes);
        var scenario = new JsonObject().With("tenancies", tenancies.Select((things, index) =>
        {
            var known = (index == 0 ? name : null) ?? things[ThingKinds.Tenancy].Select(tenancy => tenancy.Name).OfType<string>().Select(Mended).FirstOrDefault();
            var free = names.FreeName(ThingKinds.Tenancy, "", known ?? UsualName, NameRule.Identity);
            if (known is null)
            {
                notes.Doubt("target.tenant.name", $"The files do not name the tenancy, so it is called `{free}`; add `oci iam tenancy get`, or give `--name`");
            }

            return new TenancyImport(things, notes).Read(free, index == 0 ? region : null);
        }));
        var made = new ScenarioImport(scenario, notes.All());
        made.RequireReadable();
        return made;
    }

    /// <summary>The notes stand at its top, so that they stay with the file.</summary>
    public string ToYaml() => string.Concat(Notes.Select(note => $"# {note}\n")) + YamlWriter.Write(Scenario);

    private static string Mended(string name) => ItemWriter.Mended(name, NameRule.Identity).TrimStart('.', '-', '_') is { Length: > 0 } mended ? mended : UsualName;

    // Nothing is printed that `serve` would refuse.
    private void RequireReadable()
    {
        const string Source = "the scenario that would be made";
        var text = ToYaml();
        try
        {
            ScenarioReader.ReadText(TextFile.Decode(Encoding.UTF8.GetBytes(text), Source), Source);
        }
        catch (ScenarioException refusal)
        {
            var lines = text.Split('\n');
            throw new ScenarioException([.. refusal.Mistakes.Select(mistake => new Mistake(
                new Place(Source, 0, 0), mistake.Line > 0 ? $"{mistake.Message}, in {Wording.Quote(lines[Math.Min(mistake.Line, lines.Length) - 1].Trim())}" : mistake.Message))]);
        }
    }
}
