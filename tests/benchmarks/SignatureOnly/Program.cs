// The floor for any server that verifies signatures: Kestrel, one RSA check, and a fixed body.
// Arguments: the port, a key in PEM, and the file to answer with.
using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using DisEmulator.Gate.Signing;

using var rsa = RSA.Create();
rsa.ImportFromPem(File.ReadAllText(args[1]));
var key = new VerifyingKey(rsa, isKept: true);
var body = File.ReadAllBytes(args[2]);

var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());

// As the emulator sets them.
Environment.SetEnvironmentVariable("DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS", "1");
Environment.SetEnvironmentVariable("DOTNET_SYSTEM_NET_SOCKETS_THREAD_COUNT", "1");
builder.WebHost.UseKestrelCore().UseSockets(sockets => (sockets.WaitForDataBeforeAllocatingBuffer, sockets.IOQueueCount) = (false, 0));
builder.WebHost.ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, int.Parse(args[0], CultureInfo.InvariantCulture)));
var app = builder.Build();
app.Run(async context =>
{
    var (request, response) = (context.Request, context.Response);
    var header = request.Headers.Authorization.ToString();
    var text = $"date: {request.Headers.Date}\n(request-target): get {request.Path.Value}\nhost: {request.Headers.Host}";
    if (header.Split('"') is not [.., var signature, ""] || !key.Verifies(Encoding.UTF8.GetBytes(text), Convert.FromBase64String(signature)))
    {
        response.StatusCode = 401;
        return;
    }

    response.ContentType = "application/json";
    response.ContentLength = body.Length;
    await response.BodyWriter.WriteAsync(body);
});
app.Run();
