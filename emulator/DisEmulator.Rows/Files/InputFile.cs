using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files;

/// <summary>A file to read.</summary>
/// <param name="Name">As its user knows it.</param>
/// <param name="Open">Gives a stream that can seek, from its start.</param>
internal sealed record InputFile(string Name, Func<Stream> Open)
{
    /// <summary>Where it lies, if it is on the disk. A session reads it there only if it was opened with this path.</summary>
    public string? Path { get; private init; }

    public static InputFile At(string name, string path) =>
        new(name, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 0)) { Path = path };

    public static InputFile Of(string name, byte[] content) => new(name, () => new MemoryStream(content, writable: false));

    public long Size()
    {
        using var content = Open();
        return content.Length;
    }

    /// <summary>A path at which DuckDB can read it.</summary>
    public string PathIn(Session session)
    {
        if (Path is not null)
        {
            return Path;
        }

        var path = session.NewFile();
        using var content = Open();
        using var copy = File.Create(path);
        content.CopyTo(copy);
        return path;
    }

    /// <summary>Runs a step that says in an <see cref="InvalidDataException"/>, as a clause, what is wrong with this file.</summary>
    /// <exception cref="RowsException">It names the file and the cause.</exception>
    public T Reading<T>(FileFormat format, Func<T> step)
    {
        try
        {
            return step();
        }
        catch (InvalidDataException e)
        {
            throw Unreadable(format, e.Message);
        }
    }

    public RowsException Unreadable(FileFormat format, string cause) => new($"The file {Name} cannot be read as {format.Type}: {cause.TrimEnd('.')}.");
}
