using System.Globalization;
using System.Text.RegularExpressions;

namespace DisEmulator.SeedData;

/// <summary>Finds lab files. <c>03-one-workspace.yaml</c> is the lab <c>one-workspace</c>, and the number gives its place.</summary>
internal static partial class LabFiles
{
    public const int MaxLabs = 200;
    public const int MaxBytes = 256 * 1024;

    private const string ResourcePrefix = "labs/";

    private static readonly Lazy<IReadOnlyList<Lab>> _builtIn = new(() => [.. BuiltInTexts().Select(file => LabReader.Read(IdOf(file.Name), file.Text, file.Name))]);

    public static IReadOnlyList<Lab> BuiltIn => _builtIn.Value;

    public static IEnumerable<(string Name, string Text)> BuiltInTexts()
    {
        var assembly = typeof(LabFiles).Assembly;
        foreach (var resource in assembly.GetManifestResourceNames().Where(name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)).Order(StringComparer.Ordinal))
        {
            using var stream = assembly.GetManifestResourceStream(resource)!;
            yield return (resource[ResourcePrefix.Length..], TextFile.Read(stream, resource));
        }
    }

    /// <summary>Reads lab files and directories of them, each before it gives up.</summary>
    /// <exception cref="ScenarioException">There are mistakes in any of them.</exception>
    public static IReadOnlyList<Lab> Read(params IEnumerable<string> paths)
    {
        List<Mistake> mistakes = [];
        List<(string File, Lab Lab)> labs = [];
        foreach (var file in paths.SelectMany(path => Directory.Exists(path) ? FilesIn(path, mistakes) : [path]))
        {
            var id = IdOf(file);
            var fault = !Id().IsMatch(id) ? "a lab is named after its file, which may hold only letters, digits, `-` and `_`, and up to 60 of them"
                : labs.Find(other => other.Lab.Id == id).File is { } namesake ? $"the lab {Wording.Quote(id)} is in {Wording.Quote(namesake)} already"
                : null;
            if (fault is not null)
            {
                mistakes.Add(new Mistake(file, 0, 0, fault));
            }

            try
            {
                labs.Add((file, LabReader.Read(id, TextFile.Read(file, MaxBytes), file)));
            }
            catch (ScenarioException failure)
            {
                mistakes.AddRange(failure.Mistakes);
            }
        }

        return mistakes.Count == 0 ? labs.ConvertAll(one => one.Lab) : throw new ScenarioException(mistakes);
    }

    // Hidden files are an editor's or an archiver's.
    private static List<string> FilesIn(string directory, List<Mistake> mistakes)
    {
        List<string> files =
        [
            .. Directory.EnumerateFiles(directory)
                .Where(file => Path.GetExtension(file).ToLowerInvariant() is ".yaml" or ".yml" or ".json" && !Path.GetFileName(file).StartsWith('.'))
                .OrderBy(NumberOf).ThenBy(file => file, StringComparer.Ordinal),
        ];
        if (files.Count is 0 or > MaxLabs)
        {
            mistakes.Add(new Mistake(directory, 0, 0, files.Count == 0 ? "there is no .yaml, .yml or .json file here" : $"there are {files.Count:N0} labs; the limit is {MaxLabs}"));
            return [];
        }

        return files;
    }

    private static string IdOf(string file) => Number().Replace(Path.GetFileNameWithoutExtension(file), "").ToLowerInvariant();

    private static int NumberOf(string file) =>
        Number().Match(Path.GetFileName(file)) is { Success: true } match ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : int.MaxValue;

    [GeneratedRegex("^([0-9]{1,6})[-_ .]+(?=.)")]
    private static partial Regex Number();

    [GeneratedRegex(@"^[a-z0-9][a-z0-9_-]{0,59}\z")]
    private static partial Regex Id();
}
