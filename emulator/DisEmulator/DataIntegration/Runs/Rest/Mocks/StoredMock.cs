using System.Globalization;
using System.IO.Enumeration;
using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.WebUtilities;

namespace DisEmulator.DataIntegration.Runs.Rest.Mocks;

/// <summary>
/// What a call to another service answers. It is a document, so that its place in its replies is committed with the run that took one.
/// Its JSON says which calls it matches, its hidden part has the replies, and its state counts those that were given.
/// </summary>
internal sealed record StoredMock(Document Document)
{
    public const string Kind = "restMock";

    /// <summary>For the whole emulator, and again for each tenancy.</summary>
    public const int Capacity = 1_000;

    private const string Added = "added";

    public bool IsFromScenario => Document.Type != Added;

    public int Given => int.Parse(Document.State, CultureInfo.InvariantCulture);

    /// <param name="state">Where to look.</param>
    /// <param name="tenancyId"><see cref="Document.Global"/> for those that apply to every tenancy.</param>
    public static IEnumerable<StoredMock> In(StoreState state, string tenancyId) => state.Set(Kind, tenancyId).All.Select(document => new StoredMock(document));

    /// <summary>A test's own mocks come before the scenario's: a tenancy's first, and the newest first. The scenario's keep their order.</summary>
    public static IEnumerable<StoredMock> ByPrecedence(IEnumerable<StoredMock> mocks) => mocks
        .OrderBy(mock => mock.IsFromScenario).ThenBy(mock => mock.Document.Scope == Document.Global)
        .ThenBy(mock => mock.IsFromScenario ? mock.Document.Sequence : -mock.Document.Sequence);

    public static StoredMock Add(Transaction transaction, string tenancyId, ScenarioMock mock, bool isFromScenario)
    {
        if (!isFromScenario && transaction.State.Set(Kind, tenancyId).Count >= Capacity)
        {
            throw Errors.LimitExceeded($"There are {Capacity} mocks already. DELETE mocks clears them.");
        }

        return new(transaction.Put(new Document
        {
            Kind = Kind,
            Scope = tenancyId,
            Key = Guid.NewGuid().ToString(),
            TenancyId = tenancyId,
            Type = isFromScenario ? "scenario" : Added,
            State = "0",
            Json = mock.Match.ToUtf8(),
            Hidden = new JsonObject { ["replies"] = mock.Replies.DeepClone() }.ToUtf8(),
        }));
    }

    public bool Matches(RestRequest request)
    {
        var (wanted, url) = (Document.Read(), request.Url);
        var (host, path) = (wanted.Text("host")!, (wanted.Text("path") ?? "*").TrimEnd('/'));
        return (wanted.Text("method") ?? request.Method) == request.Method
            && (Fits(host, url.Host.TrimEnd('.')) || Fits(host, $"{url.Host}:{url.Port}"))
            && (Fits(path, url.AbsolutePath.TrimEnd('/')) || Fits(path, Uri.UnescapeDataString(url.AbsolutePath).TrimEnd('/')))
            && wanted.TextMap("query").All(one => QueryHelpers.ParseQuery(url.Query).GetValueOrDefault(one.Key).Any(value => Fits(one.Value, value!)))
            && wanted.TextMap("headers").All(one => request.Headers.TryGetValue(one.Key, out var value) && Fits(one.Value, value));
    }

    /// <summary>The next reply, with its place among them from 1. The last one is given again and again.</summary>
    public (JsonObject Reply, int Number, int Count) Take(Transaction transaction)
    {
        var (replies, passed) = (Document.ReadHidden().Objects("replies").ToList(), 0L);
        var index = replies.FindIndex(reply => (passed += reply.Integer("times") ?? 1) > Given);
        if (index >= 0)
        {
            SetGiven(transaction, Given + 1);
        }

        index = index < 0 ? replies.Count - 1 : index;
        return (replies[index], index + 1, replies.Count);
    }

    public void SetGiven(Transaction transaction, int count) => transaction.Put(Document with { State = count.ToString(CultureInfo.InvariantCulture) });

    // Only * is special here, where the library also takes ? and \.
    private static bool Fits(string pattern, string text) => text.Length == 0 || pattern.Length == 0
        ? pattern.Trim('*') == text && text.Length == 0
        : FileSystemName.MatchesSimpleExpression(pattern.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("?", @"\?", StringComparison.Ordinal), text, ignoreCase: false);
}
