using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.ObjectStorage.Blobs;
using DisEmulator.Rows.Engine;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.WebConsole.Data;

/// <summary>GetObject and PutObject as a chosen principal. Their bodies are no JSON, so the query names the call.</summary>
internal sealed class ObjectRoutes(CallsAsPrincipal calls, BlobStore blobs, RowEngine engine)
{
    private const string Route = "console/object";

    private static readonly string[] _pathNames = ["namespaceName", "bucketName", "objectName"];

    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", Route, DownloadAsync);
        routes.Scoped("PUT", Route, UploadAsync);
        routes.Scoped("GET", $"{Route}/preview", PreviewAsync);
    }

    private static AskedCall Asked(ControlRequest request, string operation) => new(request.RequiredQuery("as"), OperationCatalog.Get(operation))
    {
        Path = _pathNames.ToDictionary(name => name, request.RequiredQuery),
        IsQuiet = request.QueryFlag("isQuiet") == true,
    };

    // The object's own type and headers stay behind, so that a browser only ever saves it.
    private Task<Reply> DownloadAsync(ControlRequest request) => calls.MakeAsync(request, Asked(request, "GetObject"), reply =>
        new Reply { Content = reply.Content }.With("content-type", "application/octet-stream").With("content-disposition", "attachment")
            .With("content-length", reply.Header("content-length")));

    private Task<Reply> UploadAsync(ControlRequest request) => calls.MakeAsync(request, Asked(request, "PutObject") with
    {
        Content = request.Http.Request.Body,
        Headers = new HeaderDictionary
        {
            ["content-type"] = request.Http.Request.ContentType,
            ["if-none-match"] = request.QueryFlag("replaces") == true ? null : "*",
        },
    });

    private async Task<Reply> PreviewAsync(ControlRequest request)
    {
        using var hold = blobs.Hold();
        var asked = Asked(request, "GetObject");
        return await calls.MakeAsync(request, asked, reply =>
        {
            using var body = (FileStream)reply.Content!;
            return Reply.Of(FilePreview.Of(asked.Path["objectName"], body, engine, request.Aborted)) with { Status = reply.Status };
        });
    }
}
