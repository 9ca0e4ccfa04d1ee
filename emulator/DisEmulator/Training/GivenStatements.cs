using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>A learner's statements as a request brings them: a list, or text in any form that <c>policy lint</c> reads.</summary>
internal static class GivenStatements
{
    private const int LongestText = 200_000;
    private const int MostListed = 1_000;

    /// <summary>With their placeholders replaced.</summary>
    /// <exception cref="ServiceException">They cannot be read.</exception>
    public static IReadOnlyList<string> Read(JsonObject body, string member, Lab lab, ScenarioTenancy tenancy)
    {
        var written = body[member] switch
        {
            JsonArray { Count: <= MostListed } list when list.Texts().Count() == list.Count => list.Texts(),
            var node when node.Text() is { Length: <= LongestText } text => Split(TextFile.Normalize(text), member),
            _ => throw Errors.InvalidParameter($"{member} must be a list of up to {MostListed} strings, or one text of up to {LongestText} characters."),
        };
        var names = new ScenarioNames(lab.Start);
        return [.. written.Select((text, index) => names.Expand(text, (_, message) => throw Errors.InvalidParameter($"Statement {index + 1}: {message}"), tenancy)!)];
    }

    private static IEnumerable<string> Split(string text, string member) => StatementFile.Parse(text) is var file && file.Error is { } error
        ? throw Errors.InvalidParameter($"{member}, line {error.Position.Line}: {error.Message}")
        : file.Statements.Select(statement => statement.Text);
}
