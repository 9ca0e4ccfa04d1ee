using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs.Rest.Mocks;

/// <summary>The last requests that mocks got in each tenancy. They are never stored, and their secrets are masked before they come here.</summary>
internal sealed class MockedRequests
{
    public const int Capacity = 2_000;

    private const int LongestBody = 256 * 1024;
    private const int MostBytes = 16 << 20;

    private readonly Dictionary<string, Queue<(long Number, byte[] Json)>> _byTenancy = [];
    private readonly Lock _lock = new();
    private long _count;

    /// <param name="run">Whose call it is.</param>
    /// <param name="request">The call.</param>
    /// <param name="status">Of the reply; null if the connection was dropped.</param>
    public static byte[] Describe(Run run, RestRequest request, int? status)
    {
        var json = new JsonObject
        {
            ["time"] = run.Work.Now.ToWire(),
            ["task"] = run.Read(run.TaskKey).Text("identifier") ?? "",
            ["runKey"] = run.Key,
            ["phase"] = request.Phase,
            ["method"] = request.Method,
            ["url"] = Secrets.MaskUrl(request.Url),
            ["headers"] = request.Headers.ToDictionary(header => header.Key.ToLowerInvariant(), header => Secrets.MaskValue(header.Key, header.Value)).ToJsonObject(),
            ["body"] = Values.Shorten(Secrets.MaskBody(request.Body), LongestBody),
        };
        json.Set("signedAs", request.SignedAs);
        json.Set("status", status);
        return json.ToUtf8();
    }

    public void Add(string tenancyId, byte[] request)
    {
        lock (_lock)
        {
            var requests = _byTenancy[tenancyId] = _byTenancy.GetValueOrDefault(tenancyId) ?? [];
            requests.Enqueue((++_count, request));
            for (var size = requests.Sum(one => one.Json.Length); requests.Count > Capacity || (size > MostBytes && requests.Count > 1);)
            {
                size -= requests.Dequeue().Json.Length;
            }
        }
    }

    /// <summary>Oldest first.</summary>
    public List<byte[]> Of(Func<string, bool> coversTenancy)
    {
        lock (_lock)
        {
            return [.. _byTenancy.Where(one => coversTenancy(one.Key)).SelectMany(one => one.Value).OrderBy(one => one.Number).Select(one => one.Json)];
        }
    }

    public void Forget(Func<string, bool> coversTenancy)
    {
        lock (_lock)
        {
            _byTenancy.Keys.Where(coversTenancy).ToList().ForEach(id => _byTenancy.Remove(id));
        }
    }
}
