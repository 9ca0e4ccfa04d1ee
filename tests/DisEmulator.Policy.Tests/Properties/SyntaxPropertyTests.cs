using System.Text.Json;
using CsCheck;
using DisEmulator.Policy.Tests.Evaluation;

namespace DisEmulator.Policy.Tests.Properties;

public sealed class SyntaxPropertyTests
{
    private static readonly Gen<string> Splice = Gen.OneOf(
        "", "", " ", "'", "/", "{", "}", "(", ")", ",", ":", "!", "=", "*", "<a", "${", "\n", "\0", "\u001B", "\u00A0", "\u2019", "\uD83D", "é",
        " id ", " to ", " of ", " in ", " where ", " with ", " not ", " any ", " tenancy ", " associate ", "define ", "'id'");

    private static readonly Gen<string> Mutant = Gen.Select(
        PolicyGen.Statement, Gen.Select(Gen.Int[0, 999], Gen.Int[0, 8], Splice).Array[1, 2], (statement, edits) => edits.Aggregate(statement, (text, edit) =>
        {
            var (place, cut, splice) = edit;
            var at = place % (text.Length + 1);
            return text.Remove(at, Math.Min(cut, text.Length - at)).Insert(at, splice);
        }));

    [Fact]
    public void Printing_and_parsing_give_back_the_same_tree()
    {
        var written = PolicyGen.Statement.Seeded(300).Select(StatementParser.Parse).ToList();
        Assert.All(written, parsed => Assert.Null(parsed.Error));
        foreach (var parsed in written.Concat(Mutant.Seeded(3000).Select(StatementParser.Parse).Where(mutant => mutant.Error is null)))
        {
            Assert.Equal(Shape(parsed.Statement), Shape(StatementParser.Parse(StatementPrinter.Print(parsed.Statement!)).Statement));
        }
    }

    [Fact]
    public void Mutated_text_gives_a_tree_or_a_printable_error_inside_it()
    {
        foreach (var text in Mutant.Seeded(4000))
        {
            var parsed = StatementParser.Parse(text);
            if (parsed.Error is { } error)
            {
                Assert.True(error.Span is { Start: >= 0, Length: >= 0 } && error.Span.End <= text.Length, text);
                Assert.Equal(PlainText.Escape(error.MessageWithHelp), error.MessageWithHelp);
            }
            else
            {
                Assert.DoesNotContain(TestWorld.Given(text).Explain("both GetTask dev workspace.id=w1").Summary, char.IsControl);
            }
        }
    }

    /// <summary>Every member of the tree but the spans.</summary>
    private static string Shape(object? node) => node switch
    {
        null or string or Enum or bool => JsonSerializer.Serialize(node),
        TextSpan => "",
        System.Collections.IEnumerable list => $"[{string.Join(',', list.Cast<object>().Select(Shape))}]",
        _ => $"{node.GetType().Name}({string.Join(',', node.GetType().GetProperties().Select(property => Shape(property.GetValue(node))))})",
    };
}
