using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.ObjectStorage;

/// <summary>A pre-authenticated request, in its bucket's scope. Its token is not stored: the identifier is the token's hash.</summary>
internal sealed record Preauthenticated(Document Document)
{
    public const string Kind = "preauthenticatedRequest";

    public string ObjectName => Json.Text("objectName") ?? "";

    /// <summary>Whether <see cref="ObjectName"/> is a prefix.</summary>
    public bool IsForAnyObject => AccessType.StartsWith("Any", StringComparison.Ordinal);

    public bool Reads => AccessType.Contains("Read", StringComparison.Ordinal);

    public bool Writes => AccessType.Contains("Write", StringComparison.Ordinal);

    public bool Lists => Json.Text("bucketListingAction") == "ListObjects";

    public DateTimeOffset Expires => DateTimeOffset.Parse(Json.Text("timeExpires")!, CultureInfo.InvariantCulture);

    private string AccessType => Json.Text("accessType")!;

    private JsonObject Json => field ??= Document.Read();

    public static string Digest(string token) => Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    public static IEnumerable<Preauthenticated> In(StoreState state, Bucket bucket) => state.Set(Kind, bucket.Id).All.Select(found => new Preauthenticated(found));

    public static IEnumerable<Preauthenticated> ActiveIn(Work work, Bucket bucket) => In(work.State, bucket).Where(request => request.Expires > work.Now);

    public bool Covers(string name) => IsForAnyObject ? name.StartsWith(ObjectName, StringComparison.Ordinal) : name == ObjectName;
}
