namespace DisEmulator.SeedData;

/// <summary>The scenario that is served when the user gives none.</summary>
internal static class BuiltInScenario
{
    private const string FileName = "scenario.yaml";

    /// <summary>Written out so that a start on an existing store parses nothing. A test keeps it equal to the computed one.</summary>
    public static string Fingerprint => "d85fa484e32f6da004f2a9ba99bed56cbecef59aed1919b7fccf30129a6f66f9";

    /// <summary>The file, with its comments.</summary>
    public static string Text
    {
        get
        {
            using var stream = typeof(BuiltInScenario).Assembly.GetManifestResourceStream(FileName)!;
            return TextFile.Read(stream, FileName);
        }
    }

    public static Scenario Load(AddedPolicy? added = null) => ScenarioReader.ReadText(Text, FileName, added);
}
