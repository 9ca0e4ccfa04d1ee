using Microsoft.AspNetCore.Http;

namespace DisEmulator.Gate.Signing;

/// <summary>What a signature covers, as it was received.</summary>
/// <param name="Method">In capitals.</param>
/// <param name="RawTarget">Path and query, still encoded.</param>
/// <param name="Headers">All headers.</param>
/// <param name="Body">Null for an upload, whose content is streamed and need not be signed.</param>
internal readonly record struct SignedRequest(string Method, string RawTarget, IHeaderDictionary Headers, ReadOnlyMemory<byte>? Body);
