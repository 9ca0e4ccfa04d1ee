using Files = System.IO.Path;

namespace DisEmulator.Store;

/// <summary>The folder of the database, the config and the keys. One emulator holds it at a time.</summary>
internal sealed class DataDirectory(string path, FileStream held) : IDisposable
{
    /// <summary>Absolute.</summary>
    public string Path => path;

    public string DatabaseFile => Files.Combine(path, "store.db");

    public string ScenarioCacheFile => Files.Combine(path, "store-scenario.cache");

    public string BlobFolder => Files.Combine(path, "blobs");

    /// <summary>The working files of the runs that are moving rows.</summary>
    public string RunFolder => Files.Combine(path, "run-files.tmp");

    public string ConfigFile => Files.Combine(path, "oci", "config");

    /// <exception cref="EmulatorException">It is in use, or cannot be written.</exception>
    public static DataDirectory Open(string path)
    {
        path = Files.GetFullPath(path);
        var lockFile = Files.Combine(path, "lock");
        try
        {
            // Only a folder that is ours alone may hide itself from git: it could be the root of someone's project.
            if (!Directory.CreateDirectory(path).EnumerateFileSystemInfos().Any())
            {
                File.WriteAllText(Files.Combine(path, ".gitignore"), "*\n");
            }

            return new DataDirectory(path, new FileStream(lockFile, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None));
        }
        catch (IOException e) when (IsHeld(e))
        {
            throw new EmulatorException($"{path} is in use by another dis-emulator. Stop that one, or choose another --data-dir.", e);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Unusable(path, e);
        }
    }

    public static EmulatorException Unusable(string path, Exception cause) =>
        new($"{path} cannot be used ({cause.Message.TrimEnd('.')}). Make it writable, or choose another --data-dir.", cause);

    /// <summary>Makes the keys and the content the owner's alone, which earlier releases did not. Returns what stays open to others.</summary>
    public List<string> KeepFromOthers()
    {
        List<string> secret =
        [
            DatabaseFile, LiteDbReader.LogOf(DatabaseFile), ScenarioCacheFile, Files.Combine(path, "token-secret"), Files.Combine(path, "tls", "ca.key"),
        ];

        // The folder comes last, so that a kill in between has its files done again.
        foreach (var body in PrivateFiles.IsExposed(BlobFolder) ? Directory.EnumerateFiles(BlobFolder) : [])
        {
            PrivateFiles.Restrict(body);
        }

        secret.Add(BlobFolder);
        return secret.FindAll(one => !PrivateFiles.Restrict(one));
    }

    public void Dispose() => held.Dispose();

    // EWOULDBLOCK on Linux and on macOS, and a sharing violation on Windows.
    private static bool IsHeld(IOException e) => e.HResult is 11 or 35 or unchecked((int)0x80070020);
}
