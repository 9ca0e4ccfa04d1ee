using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>A statement as its author wrote it, with the place of each of its characters.</summary>
internal sealed record WrittenStatement(string Text, Func<int, Place> PlaceOf);

/// <summary>Statements that belong together. A file of the OCI CLI also gives their policy's name and compartment.</summary>
internal sealed record StatementSet(List<WrittenStatement> Statements, string? Name = null, string? CompartmentId = null);

/// <summary>Finds a policy's statements: in a list, in one block of text, or in a file beside the scenario.</summary>
/// <param name="mistakes">Takes what is wrong with them.</param>
/// <param name="directory">The scenario's directory; null if it came from no file, and so may read none.</param>
/// <param name="added">May stand in for one of those files.</param>
internal sealed class StatementReader(MistakeList mistakes, string? directory, AddedPolicy? added = null)
{
    /// <summary>The tenancy's own limit is checked later, and has the better message.</summary>
    private const int MaxStatements = RaisedLimits.Highest;

    private int _fileCharacters;

    /// <summary>Whether the added statements have taken the place of a file.</summary>
    public bool HasUsedAdded { get; private set; }

    /// <summary>One set, unless the policy names a file that holds several policies.</summary>
    public List<StatementSet> Read(InputMap policy)
    {
        switch (policy["statements"], policy["file"])
        {
            case ({ }, { } file):
                file.Report("give `statements` or `file`, not both");
                return [new([])];
            case (null, { } file):
                return file.AsText("`file`") is { } name ? FromFile(file, name) : [new([])];
            default:
                return [new(policy["statements"] is { } statements ? Read(statements, "`statements`") : [])];
        }
    }

    /// <summary>Reads a list of statements, or one block of text.</summary>
    public List<WrittenStatement> Read(InputNode node, string what)
    {
        if (node.Scalar is not { } block)
        {
            return [.. node.AsList(what, MaxStatements).Select(FromItem).OfType<WrittenStatement>()];
        }

        var lineStarts = LineStarts(block);
        return [.. Split(block, position => node.PlaceOf(lineStarts[position.Line - 1] + position.Column - 1)).SelectMany(set => set.Statements)];
    }

    public List<StatementSet> ReadFile(string text, string path) => Split(text, position => new Place(path, position.Line, position.Column));

    private static WrittenStatement? FromItem(InputNode node) => node.AsText("a statement") is { } text ? new(text.TrimEnd(), node.PlaceOf) : null;

    private List<StatementSet> FromFile(InputNode node, string name)
    {
        if (directory is null)
        {
            node.Report("only a scenario that is read from a file can use `file`; give `statements` instead");
            return [];
        }

        if (_fileCharacters > TextFile.MaxBytes)
        {
            node.Report($"the policy files before this one already hold more than the limit of {TextFile.MaxBytes:N0} characters");
            return [];
        }

        // A scenario that was written on Windows is shared with other systems.
        var path = Path.Combine(directory, name.Replace('\\', '/'));
        if (added is not null && !path.Contains('\0') && added.StandsForFiles.Contains(Path.GetFullPath(path)))
        {
            HasUsedAdded = true;
            return ReadFile(added.Text, added.Source);
        }

        string text;
        try
        {
            text = TextFile.Read(path);
        }
        catch (ScenarioException e)
        {
            var fault = e.Mistakes[0];
            mistakes.Add(fault.Line > 0 ? fault : new Mistake(node.Place, $"cannot read {Wording.Quote(path)}: {fault.Message}"));
            return [];
        }

        _fileCharacters += text.Length;
        return ReadFile(text, path);
    }

    private List<StatementSet> Split(string text, Func<LinePosition, Place> placeOf)
    {
        var file = StatementFile.Parse(text);
        if (file.Error is { } error)
        {
            mistakes.Add(placeOf(error.Position), error.Message);
        }
        else if (file.Statements.Count > MaxStatements)
        {
            mistakes.Add(placeOf(file.Statements[MaxStatements].Start), $"there are {file.Statements.Count:N0} statements, far too many for one tenancy");
            return [];
        }

        foreach (var unknown in file.Unknown)
        {
            mistakes.Add(placeOf(unknown.Position), unknown.Message);
        }

        List<WrittenStatement> Written(IEnumerable<SourceStatement> statements) =>
            [.. statements.Select(statement => new WrittenStatement(statement.Text, offset => placeOf(statement.Locate(offset))))];

        return file.Policies.All(policy => (policy.Name ?? policy.CompartmentId) is null)
            ? [new(Written(file.Statements))]
            : [.. file.Policies.Select(policy => new StatementSet(Written(policy.Statements), policy.Name, policy.CompartmentId))];
    }

    private static List<int> LineStarts(string text)
    {
        List<int> starts = [0];
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] == '\n' || (text[i] == '\r' && text.AsSpan(i + 1) is not ['\n', ..]))
            {
                starts.Add(i + 1);
            }
        }

        return starts;
    }
}
