using System.Text.Json.Nodes;

namespace DisEmulator.SeedData;

/// <summary>What a REST task's call to another service answers, in the form in which the control API shows it.</summary>
/// <param name="Match">Its <c>host</c>, and those that are set of <c>method</c>, <c>path</c>, <c>query</c> and <c>headers</c>.</param>
/// <param name="Replies">At least one. Each has <c>status</c>, <c>headers</c> and a <c>body</c> of text, or else <c>drop</c>; and perhaps <c>times</c>.</param>
internal sealed record ScenarioMock(JsonObject Match, JsonArray Replies);
