using System.Text;

namespace DisEmulator.Store;

/// <summary>Files that hold keys, and so are readable by their owner alone.</summary>
internal static class PrivateFiles
{
    public static FileStream Create(string file) => Open(file, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write });

    /// <summary>A file without a name of note, which is gone once it is closed.</summary>
    public static FileStream Scratch(string folder) => Open(
        Path.Combine(folder, $"dis-emulator-{Guid.NewGuid():N}.tmp"),
        new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose });

    /// <summary>A new folder among the system's temporary files, which the caller deletes.</summary>
    /// <exception cref="EmulatorException">None can be made there.</exception>
    public static DirectoryInfo TemporaryFolder(string prefix)
    {
        try
        {
            return Directory.CreateTempSubdirectory(prefix);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new EmulatorException($"No temporary folder can be made in {Path.GetTempPath()} ({e.Message.TrimEnd('.')}). Make it writable, or set TMPDIR.", e);
        }
    }

    /// <summary>Replaces a file in one step. One that already says this is left as it is.</summary>
    public static void Write(string file, string text)
    {
        if (File.Exists(file) && File.ReadAllText(file) == text)
        {
            return;
        }

        Directory.CreateDirectory(Path.GetDirectoryName(file)!);
        var draft = $"{file}.{Guid.NewGuid():N}.new";
        using (var stream = Create(draft))
        {
            stream.Write(Encoding.UTF8.GetBytes(text));
        }

        File.Move(draft, file, overwrite: true);
    }

    private static FileStream Open(string file, FileStreamOptions options)
    {
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        }

        return new FileStream(file, options);
    }
}
