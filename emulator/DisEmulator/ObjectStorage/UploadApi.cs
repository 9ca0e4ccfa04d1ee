using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>Multipart uploads.</summary>
internal static class UploadApi
{
    private const int MaxParts = 10_000;

    public static void Register(Handlers handlers, BlobStore blobs)
    {
        handlers.Add("CreateMultipartUpload", Create);
        handlers.Add("ListMultipartUploads", List);
        handlers.AddStaged("UploadPart", call => UploadPartAsync(blobs, call));
        handlers.Add("ListMultipartUploadParts", ListParts);
        handlers.AddStaged("CommitMultipartUpload", call => UploadCommit.StageAsync(blobs, call));
        handlers.Add("AbortMultipartUpload", Abort);
    }

    private static Reply Create(Call call)
    {
        var name = call.RequiredText("object");
        var upload = Upload.Start(call, ObjectWrites.Writable(call, name), name, ObjectTraits.FromBody(call.Body), Intake.AlgorithmOf(call));
        return Reply.Of(upload.Present())
            .With("location", $"{call.Origin}{StorageNames.PathOf(upload.Bucket)}/u/{StorageNames.Escape(name)}?uploadId={upload.Id}");
    }

    private static Reply List(Call call)
    {
        var bucket = Bucket.Of(call);
        return StoragePages.Of(call, call.State.Set(Upload.Kind, bucket.Id).All, StoragePages.OldestFirst, upload => new Upload(bucket, upload).Present());
    }

    private static async Task<Handler> UploadPartAsync(BlobStore blobs, Call call)
    {
        var number = long.Parse(call.RequiredQuery("uploadPartNum"), CultureInfo.InvariantCulture);
        if (number is < 1 or > MaxParts)
        {
            throw Errors.InvalidParameter($"uploadPartNum must be from 1 to {MaxParts}.");
        }

        var algorithm = Writable().Algorithm;
        if (Intake.AlgorithmOf(call) is { } asked && asked != algorithm)
        {
            throw Errors.InvalidParameter($"{Intake.AlgorithmHeader} must be the one that the upload was created with: {algorithm ?? "none"}.");
        }

        var intake = await Intake.TakeAsync(blobs, call, algorithm);
        return _ =>
        {
            var upload = Writable();
            var json = new JsonObject { ["partNumber"] = number, ["size"] = intake.Body.Size, ["md5"] = intake.Body.Md5 };
            var part = upload.Bucket.Holding(Upload.PartKind, upload.PartKey(number), json) with
            {
                Parent = upload.Id,
                Type = intake.Body.Hash,
                Hidden = intake.Checksums.ToJsonObject().ToUtf8(),
            };
            return intake.Confirm(new Reply { Etag = call.Transaction.Put(part).Etag });
        };

        Upload Writable()
        {
            var upload = Upload.Of(call);
            Preconditions.Of(call).CheckWrite(upload.FindPart(call.State, number));
            return upload;
        }
    }

    private static Reply ListParts(Call call) =>
        StoragePages.Of(call, Upload.Of(call).Parts(call.State), part => part.Key, part => new JsonObject { ["etag"] = part.Etag }.Overlay(part.Read()));

    private static Reply Abort(Call call)
    {
        Upload.Of(call).Remove(call);
        return Reply.Empty;
    }
}
