using System.Buffers;
using DisEmulator.Store;

namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>The bodies of objects and parts, as files named by their hash. No name that a user chose ever reaches the file system.</summary>
internal sealed class BlobStore : IDisposable
{
    /// <summary>The kind of a database's table, whose type is the hash of its body as an object's is.</summary>
    public const string TableKind = "table";

    private const string DraftExtension = ".draft";

    private static readonly SearchValues<char> _hexDigits = SearchValues.Create("0123456789abcdef");

    private readonly bool _isTemporary;
    private readonly Lock _lock = new();
    private readonly Lock _sweeping = new();
    private readonly Dictionary<string, int> _uncommitted = [];
    private readonly BodyChecks _checks = new();
    private HashSet<string>? _spared;
    private int _holds;

    /// <param name="folder">Null for a temporary one, which goes with the store.</param>
    public BlobStore(string? folder)
    {
        _isTemporary = folder is null;
        Folder = (folder is null ? PrivateFiles.TemporaryFolder("dis-emulator-blobs-") : PrivateFiles.CreateFolder(folder)).FullName;
        foreach (var draft in Directory.EnumerateFiles(Folder, "*" + DraftExtension))
        {
            File.Delete(draft);
        }
    }

    /// <summary>Raised when a file may have lost its last reason to be kept.</summary>
    public event Action? Released;

    public string Folder { get; }

    /// <summary>The distinct hashes that a state refers to.</summary>
    public static HashSet<string> HashesIn(StoreState state) =>
    [
        .. state.Sets.Where(entry => entry.Key.Kind is StoredObject.Kind or ObjectVersions.Kind or Upload.PartKind or TableKind)
            .SelectMany(entry => entry.Value.All).Select(document => document.Type).Where(hash => hash.Length > 0),
    ];

    public static bool IsHash(ReadOnlySpan<char> text) => text.Length == 64 && !text.ContainsAnyExcept(_hexDigits);

    /// <summary>Whether the body is there, and whole.</summary>
    public bool Has(string hash)
    {
        using var file = OpenUnchecked(hash);
        return file is not null && _checks.IsSound(hash, file);
    }

    /// <summary>Null if there is no such file. An open one can be read to its end, whatever is collected meanwhile.</summary>
    /// <exception cref="DamagedBodyException">The file holds something else.</exception>
    public FileStream? Open(string hash)
    {
        var file = OpenUnchecked(hash);
        try
        {
            return file is null || _checks.IsSound(hash, file) ? file : throw new DamagedBodyException(file.Name);
        }
        catch
        {
            file?.Dispose();
            throw;
        }
    }

    /// <summary>Starts a new body.</summary>
    public BlobWriter Create(Checksum? checksum = null) => new(this, Path.Combine(Folder, Guid.NewGuid().ToString("N") + DraftExtension), checksum);

    /// <summary>Adds a body whose hash is known, as a snapshot's is. Keep a <see cref="Hold"/> until the state that refers to it is committed.</summary>
    /// <exception cref="InvalidDataException">The content has another hash.</exception>
    public async Task AddAsync(string hash, Stream content, CancellationToken cancellation = default)
    {
        await using var writer = Create();
        await content.CopyToAsync(writer, cancellation);
        using var blob = writer.Finish();
        if (blob.Hash != hash)
        {
            throw new InvalidDataException($"The body {hash} is damaged: its content hashes to {blob.Hash}.");
        }
    }

    /// <summary>Nothing is collected until the result is disposed. Take it before reading the state whose bodies are wanted.</summary>
    public IDisposable Hold()
    {
        lock (_lock)
        {
            _holds++;
        }

        return new Holding(this);
    }

    /// <summary>Deletes the files that nothing needs.</summary>
    /// <param name="referenced">Gives the hashes that are stored now.</param>
    public void Sweep(Func<HashSet<string>> referenced)
    {
        lock (_sweeping)
        {
            // The uncommitted are noted before the state is read, so a body that commits in between is in one or the other.
            lock (_lock)
            {
                if (_holds > 0)
                {
                    return;
                }

                _spared = [.. _uncommitted.Keys];
            }

            try
            {
                var kept = referenced();
                foreach (var hash in Directory.EnumerateFiles(Folder).Select(file => Path.GetFileName(file)).Where(name => IsHash(name) && !kept.Contains(name)))
                {
                    DeleteUnlessSpared(hash);
                }
            }
            finally
            {
                lock (_lock)
                {
                    _spared = null;
                }
            }
        }
    }

    public void Dispose()
    {
        lock (_sweeping)
        {
            lock (_lock)
            {
                _holds++;
            }

            if (_isTemporary && Directory.Exists(Folder))
            {
                Directory.Delete(Folder, recursive: true);
            }
        }
    }

    /// <summary>Gives a finished draft its name, in place of a damaged file too, and keeps it until <see cref="Release"/>.</summary>
    internal void Keep(string draft, string hash)
    {
        lock (_lock)
        {
            _uncommitted[hash] = _uncommitted.GetValueOrDefault(hash) + 1;
            _spared?.Add(hash);
        }

        try
        {
            if (!Has(hash))
            {
                _checks.Vouch(hash, new FileInfo(draft));
                File.Move(draft, Path.Combine(Folder, hash), overwrite: true);
            }
        }
        catch
        {
            Release(hash);
            throw;
        }
    }

    internal void Release(string hash)
    {
        lock (_lock)
        {
            if (--_uncommitted[hash] == 0)
            {
                _uncommitted.Remove(hash);
            }
        }

        Released?.Invoke();
    }

    private FileStream? OpenUnchecked(string hash)
    {
        try
        {
            // Asked first, since every new body would otherwise cost an exception.
            return IsHash(hash) && Path.Combine(Folder, hash) is var file && File.Exists(file)
                ? new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, 0)
                : null;
        }
        catch (Exception e) when (e is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    private void DeleteUnlessSpared(string hash)
    {
        lock (_lock)
        {
            if (_holds == 0 && !_spared!.Contains(hash))
            {
                File.Delete(Path.Combine(Folder, hash));
                _checks.Forget(hash);
            }
        }
    }

    private sealed class Holding(BlobStore store) : IDisposable
    {
        private bool _isDisposed;

        public void Dispose()
        {
            lock (store._lock)
            {
                store._holds -= _isDisposed ? 0 : 1;
                _isDisposed = true;
            }

            store.Released?.Invoke();
        }
    }
}
