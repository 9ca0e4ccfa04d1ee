namespace DisEmulator.SeedData;

/// <summary>The scenario that is served when the user gives none.</summary>
internal static class BuiltInScenario
{
    private const string FileName = "scenario.yaml";

    /// <summary>Written out so that a start on an existing store parses nothing. A test keeps it equal to the computed one.</summary>
    public static string Fingerprint => "e6a42bb0875003682edfd14965bbc495ae62b6fd9aac34a3d41b890287f5c3cd";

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
