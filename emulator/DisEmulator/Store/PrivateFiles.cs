using System.Text;

namespace DisEmulator.Store;

/// <summary>Files that hold keys, and so are readable by their owner alone.</summary>
internal static class PrivateFiles
{
    private const UnixFileMode OwnerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;

    /// <summary>Creates or empties a file. One that was there loses what others could do with it.</summary>
    public static FileStream Create(string file)
    {
        var stream = Open(file, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write });
        if (IsRegular(stream))
        {
            Restrict(file);
        }

        return stream;
    }

    public static FileStream CreateNew(string file) =>
        Open(file, new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, Share = FileShare.None });

    /// <summary>Makes an empty file where there is none, for a library that would make it readable by all.</summary>
    public static void Reserve(string file)
    {
        if (!File.Exists(file))
        {
            CreateNew(file).Dispose();
        }
    }

    public static DirectoryInfo CreateFolder(string folder)
    {
        // Otherwise the folders above it would be made private too.
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(folder))!);
        return OperatingSystem.IsWindows() ? Directory.CreateDirectory(folder) : Directory.CreateDirectory(folder, OwnerOnly);
    }

    /// <summary>Whether a file or a folder exists, and other accounts have a right to it.</summary>
    public static bool IsExposed(string path) => !OperatingSystem.IsWindows() && Path.Exists(path) && (File.GetUnixFileMode(path) & ~OwnerOnly & ~UnixFileMode.SetGroup) != 0;

    /// <summary>Takes away the rights of other accounts. False if that is not allowed: it has another owner, or its file system has no modes.</summary>
    public static bool Restrict(string path)
    {
        try
        {
            if (!OperatingSystem.IsWindows() && IsExposed(path))
            {
                File.SetUnixFileMode(path, File.GetUnixFileMode(path) & OwnerOnly);
            }

            return true;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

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
            Restrict(file);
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

    // A device such as /dev/null is everyone's, and must stay so. Only a regular file can be given a length.
    private static bool IsRegular(FileStream empty)
    {
        try
        {
            empty.SetLength(0);
            return true;
        }
        catch (Exception e) when (e is IOException or NotSupportedException or ArgumentException)
        {
            return false;
        }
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
