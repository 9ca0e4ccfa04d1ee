using System.Globalization;
using DisEmulator.Control.Snapshots;
using DisEmulator.Hosting;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Seeding;
using DisEmulator.Timing;

namespace DisEmulator.Control;

/// <summary>Saves and loads the whole state. Both go through a scratch file: a zip is read from its end, and may be larger than memory.</summary>
internal static class SnapshotRoutes
{
    public static void Map(ControlRoutes routes)
    {
        routes.ServerWide("GET", "snapshot", SaveAsync);
        routes.ServerWide("PUT", "snapshot", LoadAsync);
    }

    private static async Task<Reply> SaveAsync(ControlRequest request)
    {
        await using var file = PrivateFiles.Scratch(request.Cloud.Data.Path);
        await SnapshotFile.WriteAsync(request.Cloud, file, request.Aborted);
        file.Position = 0;
        await HttpBodies.WriteAsync(request.Http, new Reply { Content = file }
            .With("Content-Type", "application/zip")
            .With("Content-Length", file.Length.ToString(CultureInfo.InvariantCulture))
            .With("Content-Disposition", "attachment; filename=\"dis-emulator-snapshot.zip\""));
        return Reply.Empty;
    }

    private static async Task<Reply> LoadAsync(ControlRequest request)
    {
        var cloud = request.Cloud;
        await using var file = PrivateFiles.Scratch(cloud.Data.Path);
        await ReceiveAsync(request, file);
        using var bodies = cloud.Blobs.Hold();
        var (manifest, state) = await SnapshotFile.ReadAsync(cloud.Blobs, file, request.Aborted);
        await StoredClock.ChangeAsync(cloud, () => cloud.Store.WriteAsync(transaction =>
        {
            transaction.Restore(state);

            // A clock that nobody had moved runs on, as it does over a restart, unless it came from a machine that is ahead.
            cloud.Clock.Reset();
            if (!manifest.IsRealTime || cloud.Clock.Stands || manifest.Time > cloud.Clock.GetUtcNow())
            {
                cloud.Clock.Set(manifest.Time);
            }

            StoredClock.Save(transaction, cloud.Clock);
        }));
        OciConfig.Write(cloud);
        return Reply.Of(new JsonObject { ["documents"] = state.Sets.Values.Sum(set => set.Count), ["bodies"] = BlobStore.HashesIn(state).Count });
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
