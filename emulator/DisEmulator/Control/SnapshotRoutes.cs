using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Calls.Jobs;
using DisEmulator.Control.Snapshots;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Timing;
using DisEmulator.Wire;

namespace DisEmulator.Control;

/// <summary>Saves and loads the whole state. Both go through a scratch file: a zip is read from its end, and may be larger than memory.</summary>
internal sealed class SnapshotRoutes(DocumentStore store, EmulatorClock clock, BlobStore blobs, DataDirectory data, OciConfig config, LongWorkRunner longWork, ClassGuard guard)
{
    public void Map(ControlRoutes routes)
    {
        routes.ServerWide("GET", "snapshot", SaveAsync);
        routes.ServerWide("PUT", "snapshot", LoadAsync);
    }

    private async Task<Reply> SaveAsync(ControlRequest request)
    {
        await using var file = PrivateFiles.Scratch(data.Path);
        await SnapshotFile.WriteAsync(store, clock, blobs, file, request.Aborted);
        file.Position = 0;
        await HttpBodies.WriteAsync(request.Http, new Reply { Content = file }
            .With("Content-Type", "application/zip")
            .With("Content-Length", file.Length.ToString(CultureInfo.InvariantCulture))
            .With("Content-Disposition", "attachment; filename=\"dis-emulator-snapshot.zip\""));
        return Reply.Empty;
    }

    private async Task<Reply> LoadAsync(ControlRequest request)
    {
        await using var file = PrivateFiles.Scratch(data.Path);
        await ReceiveAsync(request, file);
        using var bodies = blobs.Hold();
        var (manifest, state) = await SnapshotFile.ReadAsync(blobs, file, request.Aborted);
        var backup = await guard.BackUpAsync("Loading a snapshot", request.Aborted);
        await StoredClock.ChangeAsync(store, clock, () => store.WriteAsync(transaction =>
        {
            transaction.Restore(state);

            // A clock that nobody had moved runs on, as it does over a restart, unless it came from a machine that is ahead.
            clock.Reset();
            if (!manifest.IsRealTime || clock.Stands || manifest.Time > clock.GetUtcNow())
            {
                clock.Set(manifest.Time);
            }

            StoredClock.Save(transaction, clock);
        }));
        config.Write();
        await longWork.WaitForResumedAsync(request.Aborted);
        var answer = new JsonObject { ["documents"] = state.Sets.Values.Sum(set => set.Count), ["bodies"] = BlobStore.HashesIn(state).Count };
        answer.Set("backup", backup);
        return Reply.Of(answer);
    }

    private static async Task ReceiveAsync(ControlRequest request, FileStream file)
    {
        var (http, buffer) = (request.Http.Request, new byte[1 << 16]);
        while (Math.Max(http.ContentLength ?? 0, file.Position) <= SnapshotFile.MaxBytes)
        {
            var count = await http.Body.ReadAsync(buffer, request.Aborted);
            if (count == 0)
            {
                return;
            }

            await file.WriteAsync(buffer.AsMemory(0, count), request.Aborted);
        }

        throw SnapshotFile.TooLarge();
    }
}
