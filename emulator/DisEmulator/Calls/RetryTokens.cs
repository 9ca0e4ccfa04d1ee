using System.Security.Cryptography;
using System.Text;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>Gives a repeat of a call with the same <c>opc-retry-token</c> the first answer, without doing the work again.</summary>
internal static class RetryTokens
{
    public const string Kind = "retryToken";
    public const int Capacity = 10_000;

    private const int MaxLength = 64;

    private static readonly TimeSpan _lifetime = TimeSpan.FromHours(24);

    public static Reply Once(Call call, Handler handler)
    {
        if (call.Header("opc-retry-token") is not { } token || !call.Contract.TakesHeader("opc-retry-token"))
        {
            return handler(call);
        }

        if (token.Length > MaxLength)
        {
            throw Errors.InvalidParameter($"opc-retry-token must have at most {MaxLength} characters.");
        }

        var key = $"{call.Caller.Id}/{call.Operation.Name}/{token}";
        var request = Digest(call);
        if (call.State.Find(Kind, Document.Global, key) is { } earlier)
        {
            if (call.Now - earlier.Created < _lifetime)
            {
                return Replay(call, earlier, request);
            }

            call.Transaction.Remove(earlier);
        }

        var before = call.Transaction.Changes.Count;
        var reply = handler(call);
        var made = call.Transaction.Changes.Skip(before).Take(1).FirstOrDefault(change => change.Kind != ChangeKind.Removed).Document;
        Remember(call, key, request, reply, made);
        return reply;
    }

    private static string Digest(Call call)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\n', call.PathValues)));
        hash.AppendData(call.Body.ToUtf8());
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);
    }

    private static void Remember(Call call, string key, string request, Reply reply, Document? made)
    {
        var memo = new JsonObject
        {
            ["request"] = request,
            ["hasBody"] = !reply.Json.IsEmpty,
            ["headers"] = reply.Headers.ToJsonObject(),
        };
        memo.Set("status", reply.Status);
        memo.Set("etag", reply.Etag);
        memo.Set("made", made is null ? null : new[] { made.Kind, made.Scope, made.Key }.ToJsonArray());
        call.Transaction.Put(new Document
        {
            Kind = Kind,
            Scope = Document.Global,
            Key = key,
            TenancyId = call.Caller.TenancyId,
            Json = reply.Json.IsEmpty ? "{}"u8.ToArray() : reply.Json,
            Hidden = memo.ToUtf8(),
        });
        if (call.State.Set(Kind) is { Count: > Capacity } tokens)
        {
            call.Transaction.Remove(tokens.All[0]);
        }
    }

    private static Reply Replay(Call call, Document earlier, string request)
    {
        var memo = earlier.ReadHidden();
        if (memo.Text("request") != request)
        {
            throw Invalidated("was already used for a different request");
        }

        if (memo.Texts("made").ToArray() is [var kind, var scope, var key] && call.State.Find(kind, scope, key) is null or { State: "DELETED" })
        {
            throw Invalidated("belongs to a resource that has since been deleted");
        }

        return new Reply
        {
            Status = (int?)memo.Integer("status"),
            Json = memo.Flag("hasBody") == true ? earlier.Json : default,
            Etag = memo.Text("etag"),
            Headers = [.. memo.TextMap("headers")],
        };
    }

    private static ServiceException Invalidated(string why) => new(409, "InvalidatedRetryToken", $"The opc-retry-token {why}.");
}
