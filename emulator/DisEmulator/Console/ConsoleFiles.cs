using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

// Named after its folder, this namespace would hide System.Console from the whole product.
namespace DisEmulator.WebConsole;

/// <summary>The console's static files, from inside the binary. They hold no data, and nothing is read until a browser asks.</summary>
internal static class ConsoleFiles
{
    private const string Prefix = "/console";
    private const string Page = "console/index.html";

    private static readonly ConcurrentDictionary<string, string> _etags = new();

    private static string SecurityPolicy => field ??=
        $"default-src 'none'; script-src 'self' 'sha256-{ImportMapHash()}'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'; trusted-types 'none'";

    public static bool Has(PathString path) => path == "/" || path == "/favicon.ico" || path.StartsWithSegments(Prefix);

    public static async Task AnswerAsync(HttpContext context)
    {
        var (request, response) = (context.Request, context.Response);
        var name = request.Path.Value switch
        {
            "/" or Prefix or Prefix + "/" => Page,
            "/favicon.ico" => "console/icon.svg",
            var path => path![1..],
        };
        await using var file = Open(name);
        if (file is null || request.Method is not ("GET" or "HEAD"))
        {
            response.StatusCode = file is null ? StatusCodes.Status404NotFound : StatusCodes.Status405MethodNotAllowed;
            return;
        }

        var headers = response.Headers;
        (headers.ContentSecurityPolicy, headers.XContentTypeOptions, headers["Referrer-Policy"]) = (SecurityPolicy, "nosniff", "no-referrer");
        (headers.CacheControl, headers.ETag) = ("no-cache", _etags.GetOrAdd(name, EtagOf));
        if (request.Headers.IfNoneMatch == headers.ETag)
        {
            response.StatusCode = StatusCodes.Status304NotModified;
            return;
        }

        (response.ContentType, response.ContentLength) = (TypeOf(name), file.Length);
        if (request.Method == "GET")
        {
            await file.CopyToAsync(response.Body, context.RequestAborted);
        }
    }

    private static Stream? Open(string name) => typeof(ConsoleFiles).Assembly.GetManifestResourceStream(name);

    private static string EtagOf(string name)
    {
        using var file = Open(name)!;
        return $"\"{Convert.ToHexStringLower(SHA256.HashData(file))[..32]}\"";
    }

    // The libraries import each other by package name. A browser takes the map of those names only from inside the page.
    private static string ImportMapHash()
    {
        using var page = new StreamReader(Open(Page)!);
        var map = page.ReadToEnd().ReplaceLineEndings("\n").Split("<script type=\"importmap\">")[1].Split("</script>")[0];
        return Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(map)));
    }

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".js" or ".mjs" => "text/javascript; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "text/plain; charset=utf-8",
    };
}
