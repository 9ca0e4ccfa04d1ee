using System.Text.Json;
using System.Text.Json.Serialization;

namespace DisEmulator;

/// <summary>The wire form of the public models, for the server and the client alike.</summary>
[JsonSourceGenerationOptions(JsonSerializerDefaults.Web, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(UserCredentials[]))]
[JsonSerializable(typeof(ResourceCredentials))]
[JsonSerializable(typeof(TenancyInfo[]))]
[JsonSerializable(typeof(DecisionInfo[]))]
[JsonSerializable(typeof(SandboxInfo[]))]
[JsonSerializable(typeof(SandboxLink[]))]
[JsonSerializable(typeof(RestMock))]
[JsonSerializable(typeof(MockedRequest[]))]
[JsonSerializable(typeof(LabInfo))]
[JsonSerializable(typeof(LabResult))]
[JsonSerializable(typeof(LabSolution))]
[JsonSerializable(typeof(RunInfo))]
[JsonSerializable(typeof(ExplainedRequest))]
[JsonSerializable(typeof(string[]))]
[JsonSerializable(typeof(DateTimeOffset))]
internal sealed partial class ControlJson : JsonSerializerContext;

/// <summary>The part of the answer of <c>explain</c> that the client reads.</summary>
internal sealed record ExplainedRequest(FixInfo? Fix);
