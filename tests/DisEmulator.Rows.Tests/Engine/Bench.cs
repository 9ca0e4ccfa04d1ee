using System.Text;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Tests.Engine;

/// <summary>A session in a temporary folder. Files that a test makes there before it first uses the session are readable.</summary>
internal sealed class Bench(RunLimits? limits = null, CancellationToken cancellation = default) : IDisposable
{
    private readonly List<string> _readable = [];
    private RowEngine? _engine;
    private Session? _session;

    public string Folder { get; } = Directory.CreateTempSubdirectory("dis-emulator-rows-").FullName;

    public Session Session => _session ??= (_engine = new RowEngine(Path.Combine(Folder, "runs"), limits ?? new RunLimits())).Open(_readable, cancellation);

    /// <summary>The members of a format attribute, with backticks for double quotes. A codec is given as <c>compression</c>.</summary>
    public static FileFormat Format(string name, string attributes = "") =>
        FileFormat.Of(JsonNode.Parse($"{{\"formatAttribute\": {{{attributes.Replace('`', '"')}}}}}"), name)!;

    public static TargetRows Rows(Relation rows) => new(null!, rows, [.. rows.Columns.Select(column => column.Name)]);

    public InputFile OnDisk(string name, byte[] content)
    {
        _readable.Add(Path.Combine(Folder, $"given{_readable.Count}"));
        File.WriteAllBytes(_readable[^1], content);
        return InputFile.At(name, _readable[^1]);
    }

    public Relation Read(string name, string text, string attributes = "") => Read(InputFile.Of(name, Encoding.UTF8.GetBytes(text)), attributes);

    public Relation Read(InputFile file, string attributes = "", bool mayTrust = true) =>
        new FileSource(file.Name, [file], Format(file.Name, attributes)).Read(Session, mayTrust).Rows!;

    public InputFile Write(Relation rows, string name, string attributes = "", InputFile? earlier = null)
    {
        var target = new FileTarget(Format(name, attributes), () => earlier);
        target.Write(Session, Rows(rows));
        return InputFile.At(name, target.Path!);
    }

    /// <summary>Such as <c>1|a / 2|NULL</c>.</summary>
    public string Show(Relation rows) => string.Join(
        " / ", Session.Query($"SELECT {rows.List((_, sql) => $"CAST({sql} AS VARCHAR)")} FROM {rows.Table()}").Select(row => string.Join('|', row.Select(value => value ?? "NULL"))));

    public void Dispose()
    {
        _session?.Dispose();
        _engine?.Dispose();
        Directory.Delete(Folder, recursive: true);
    }
}
