using DisEmulator.Calls;
using DisEmulator.Control.Snapshots;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>A learner's sandbox, as far as a reset needs to know it.</summary>
internal interface ISandbox
{
    string Name { get; }

    /// <summary>The OCIDs of its tenancies.</summary>
    IReadOnlyList<string> Ids { get; }
}

/// <summary>Stands before whatever replaces the whole state, and saves a snapshot first if learners' work would go with it.</summary>
/// <param name="sandboxesIn">Finds the sandboxes, oldest first.</param>
/// <param name="store">What is saved.</param>
/// <param name="clock">A snapshot holds its time.</param>
/// <param name="blobs">A snapshot holds its bodies.</param>
/// <param name="folder">Where the snapshots go; null where nothing is stored.</param>
/// <param name="log">Is told before the sandboxes go.</param>
internal sealed class ClassGuard(Func<StoreState, IEnumerable<ISandbox>> sandboxesIn, DocumentStore store, EmulatorClock clock, BlobStore blobs, string? folder, ServerLog log)
{
    private const int MostBackups = 5;

    public IEnumerable<ISandbox> SandboxesIn(StoreState state) => sandboxesIn(state);

    /// <summary>The sandboxes that the request would remove, and whether they would be saved first.</summary>
    public JsonObject AtStake(ControlRequest request) => new()
    {
        ["sandboxes"] = (request.Scope.IsEverything ? sandboxesIn(request.State) : []).Select(sandbox => sandbox.Name).ToJsonArray(),
        ["savesBackup"] = folder is not null,
    };

    /// <returns>The path of the snapshot; null if none was needed, or nothing is stored.</returns>
    /// <exception cref="ServiceException">The snapshot could not be written, so the state must stay.</exception>
    public async Task<string?> BackUpAsync(string cause, CancellationToken cancellation)
    {
        var count = sandboxesIn(store.State).Count();
        if (count == 0)
        {
            return null;
        }

        var path = folder is null ? null : await SaveAsync(folder, cancellation);
        log.Warning($"{cause} removes {count} {(count == 1 ? "sandbox" : "sandboxes")} with the learners' work.{(path is null ? "" : $" To undo it, run: dis-emulator snapshot load {path}")}");
        return path;
    }

    private async Task<string> SaveAsync(string into, CancellationToken cancellation)
    {
        var path = Path.Combine(into, FormattableString.Invariant($"class-{TimeProvider.System.GetUtcNow():yyyyMMdd-HHmmss-fff}.zip"));
        try
        {
            // Whole before it gets its name, so that a file which is cut off never counts as a backup.
            await using (var file = PrivateFiles.Create(path + ".part"))
            {
                await SnapshotFile.WriteAsync(store, clock, blobs, file, cancellation);
            }

            File.Move(path + ".part", path, overwrite: true);
            Directory.GetFiles(into, "class-*.zip").OrderDescending(StringComparer.Ordinal).Skip(MostBackups).ToList().ForEach(File.Delete);
            return path;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw Errors.IncorrectState($"Nothing was changed, because the sandboxes could not be saved to {path} first: {e.Message}");
        }
        finally
        {
            File.Delete(path + ".part");
        }
    }
}
