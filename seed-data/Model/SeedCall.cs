using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>One call of the Data Integration API into a workspace.</summary>
/// <param name="Operation">The API's name for it, such as <c>CreateProject</c>.</param>
/// <param name="Key">The key that the new object must get, so that later calls and policies can refer to it.</param>
/// <param name="ApplicationKey">The application in the call's path, if it has one.</param>
/// <param name="Body">The request's body, which the caller may keep or change.</param>
internal sealed record SeedCall(string Operation, string? Key, string? ApplicationKey, JsonObject Body);
