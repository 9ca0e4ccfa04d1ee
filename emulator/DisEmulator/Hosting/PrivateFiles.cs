using System.Text;

namespace DisEmulator.Hosting;

/// <summary>Files that hold keys, and so are readable by their owner alone.</summary>
internal static class PrivateFiles
{
    public static FileStream Create(string file) => Open(file, new FileStreamOptions { Mode = FileMode.Create, Access = FileAccess.Write });

    /// <summary>A file without a name of note, which is gone once it is closed.</summary>
    public static FileStream Scratch(string folder) => Open(
        Path.Combine(folder, $"dis-emulator-{Guid.NewGuid():N}.tmp"),
        new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, Options = FileOptions.DeleteOnClose });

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
