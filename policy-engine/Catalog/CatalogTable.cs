namespace DisEmulator.Policy;

/// <summary>Reads the embedded tables: blank-separated fields, with indented rows under a heading.</summary>
internal static class CatalogTable
{
    public static IEnumerable<(bool IsHeading, string[] Fields)> Read(string name)
    {
        using var reader = new StreamReader(typeof(CatalogTable).Assembly.GetManifestResourceStream(name)!);
        while (reader.ReadLine() is { } line)
        {
            if (line.Length > 0 && line[0] != '#')
            {
                yield return (line[0] != ' ', line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
            }
        }
    }
}
