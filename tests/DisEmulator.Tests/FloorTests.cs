using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using ArchUnitNET.Domain;
using ArchUnitNET.Loader;
using DisEmulator.Gate;
using DisEmulator.Hosting;

namespace DisEmulator.Tests;

/// <summary>A part of the service uses only the parts below it. docs/architecture.md says what each is for.</summary>
public sealed class FloorTests
{
    /// <summary>From the ground up. The last is the root namespace, which holds the public host.</summary>
    private static readonly string[] _parts =
    [
        "Wire", "Store", "Timing", "Contract", "Calls", "Gate", "Identity", "ObjectStorage", "DataIntegration",
        "Seeding", "Control", "Training", "WebConsole", "Hosting", "",
    ];

    private static readonly Lazy<List<(IType User, IType Used)>> _uses = new(() =>
    {
        var service = typeof(Cloud).Assembly;
        bool IsOurs(IType type) => type.Assembly?.FullName == service.FullName && type.Namespace.FullName.StartsWith("DisEmulator", StringComparison.Ordinal);
        return [.. new ArchLoader().LoadAssembly(service).Build().Types.Where(IsOurs)
            .SelectMany(type => type.Dependencies.SelectMany(use => use.TargetGenericArguments.Select(argument => argument.Type).Append(use.Target)).Distinct()
                .Where(IsOurs).Select(used => (type, used)))];
    });

    [Fact]
    public void No_compiled_type_uses_one_of_a_higher_part()
    {
        Assert.Contains(_uses.Value, use => (use.User.Name, use.Used.Name) == (nameof(Dispatcher), nameof(Gatekeeper)));
        Assert.Empty(_uses.Value.Where(use => Height(use.Used.Namespace.FullName) > Height(use.User.Namespace.FullName)).Select(use => $"{use.User} uses {use.Used}"));
    }

    // A constant leaves no trace in compiled code, and the loader does not follow every lambda. Either needs its namespace in the source.
    [Fact]
    public void No_source_file_names_a_higher_part()
    {
        var files = Directory.GetFiles(Service(), "*.cs", SearchOption.AllDirectories);

        Assert.NotEmpty(files);
        Assert.Empty(files.SelectMany(file => UpwardNames(Path.GetRelativePath(Service(), file), File.ReadAllText(file))));
        Assert.DoesNotMatch($"<Using [^>]*DisEmulator\\.({string.Join('|', _parts[..^1])})", File.ReadAllText(Path.Combine(Service(), "DisEmulator.csproj")));
    }

    [Theory]
    [InlineData("using DisEmulator.Identity;\nnamespace DisEmulator.Gate;")]
    [InlineData("using Kinds = DisEmulator.Identity.IdentityKinds;\nnamespace DisEmulator.Gate;")]
    [InlineData("global using DisEmulator.Calls;\nnamespace DisEmulator.Gate;")]
    [InlineData("namespace DisEmulator.Gate;\nclass A { string B = DataIntegration.Workspaces.Workspace.Kind; }")]
    [InlineData("namespace DisEmulator.Hosting;")]
    public void Each_way_to_hide_a_use_is_found(string source) => Assert.NotEmpty(UpwardNames("Gate/A.cs", source));

    [Fact]
    public void Only_what_builds_a_world_makes_a_call_that_is_not_decided()
    {
        var users = Directory.GetFiles(Service(), "*.cs", SearchOption.AllDirectories).Where(file => File.ReadAllText(file).Contains($".{nameof(Dispatcher.ApplyUndecided)}"));

        Assert.Equal(["LabPolicy.cs", "WorkspaceSeeder.cs"], users.Select(Path.GetFileName).Order());
    }

    private static int Height(string space) =>
        Array.IndexOf(_parts, space.Split('.').ElementAtOrDefault(1) ?? "") is >= 0 and var height ? height : throw new ArgumentException($"{space} is on no floor.");

    private static IEnumerable<string> UpwardNames(string file, string source)
    {
        var folder = Path.GetDirectoryName(file)!.Replace(Path.DirectorySeparatorChar, '.');
        var space = $"DisEmulator.{Regex.Replace(folder, "^Console", "WebConsole")}".TrimEnd('.');
        var code = Regex.Replace(source, @"(?m)^\s*//.*$", "");
        var names = _parts[(Height(space) + 1)..].Where(part => part.Length > 0).Select(part => $@"DisEmulator\.{part}\b|(?<![\w.]){part}\.[A-Z]\w*");
        var found = Regex.Matches(code, string.Join('|', names.Append(@"global\s+using"))).Select(match => $"{file} has {match.Value}");
        return code.Contains($"namespace {space};") ? found : found.Append($"{file} is not in the namespace {space}");
    }

    private static string Service([CallerFilePath] string source = "") => Path.GetFullPath(Path.Combine(Path.GetDirectoryName(source)!, "../../emulator/DisEmulator"));
}
