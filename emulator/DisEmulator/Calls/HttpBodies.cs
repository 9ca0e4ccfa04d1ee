using System.Buffers;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;

namespace DisEmulator.Calls;

/// <summary>Reads a request's body within a limit, and writes a reply.</summary>
internal static class HttpBodies
{
    public const int MaxJsonBytes = 8 * 1024 * 1024;

    /// <exception cref="ServiceException">It is larger than <see cref="MaxJsonBytes"/>.</exception>
    public static async ValueTask<byte[]> ReadAsync(HttpRequest request)
    {
        if (request.ContentLength is 0 || (request.ContentLength is null && request.Headers.TransferEncoding.Count == 0))
        {
            return [];
        }

        while (!(request.ContentLength > MaxJsonBytes))
        {
            var read = await request.BodyReader.ReadAsync(request.HttpContext.RequestAborted);
            var (buffer, isTooLarge) = (read.Buffer, read.Buffer.Length > MaxJsonBytes);
            var whole = read.IsCompleted && !isTooLarge ? buffer.ToArray() : null;
            request.BodyReader.AdvanceTo(read.IsCompleted || isTooLarge ? buffer.End : buffer.Start, buffer.End);
            if (whole is not null)
            {
                return whole;
            }

            if (isTooLarge)
            {
                break;
            }
        }

        throw Errors.TooLarge("The body is larger than the emulator's limit of 8 MiB.");
    }

    public static async Task WriteAsync(HttpContext context, Reply reply)
    {
        await using var content = reply.Content;
        var response = context.Response;
        response.StatusCode = reply.Status ?? StatusCodes.Status200OK;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.ETag = reply.Etag;
        for (var i = 0; i < reply.Headers.Count; i++)
        {
            response.Headers[reply.Headers[i].Key] = reply.Headers[i].Value;
        }

        if (content is not null)
        {
            await content.CopyToAsync(response.Body, context.RequestAborted);
        }
        else if (!reply.Json.IsEmpty && response.StatusCode is not (204 or 304))
        {
            response.ContentType = "application/json";
            response.ContentLength = reply.Json.Length;
            await response.BodyWriter.WriteAsync(reply.Json);
        }
    }
}
