using System.Text;

namespace DisEmulator.SeedData;

/// <summary>What the cloud accepts as the name of one kind of thing, in a scenario and in the API alike.</summary>
/// <param name="MaxLength">The most characters.</param>
/// <param name="Marks">The characters allowed besides ASCII letters and digits; null allows all but control characters.</param>
internal sealed record NameRule(int MaxLength, string? Marks)
{
    public static NameRule Identity { get; } = new(100, ".-_");

    public static NameRule User { get; } = new(100, ".-_+@");

    public static NameRule Bucket { get; } = new(256, ".-_") { IsPathSegment = true };

    public static NameRule Secret { get; } = new(255, ".-_");

    public static NameRule Workspace { get; } = new(100, null);

    public static NameRule Database { get; } = new(255, null);

    public static NameRule DesignObject { get; } = new(1000, null);

    /// <summary>Whether it stands in a URL, where clients take <c>.</c> and <c>..</c> for steps.</summary>
    private bool IsPathSegment { get; init; }

    /// <summary>Reports the name if it is not valid, and says whether it is.</summary>
    public bool Check(InputNode node, string name, string what)
    {
        var fault = FaultOf(name);
        if (fault is not null)
        {
            node.Report($"the name of {what} {fault}");
        }

        return fault is null;
    }

    /// <summary>What is wrong with the name, in words that follow "the name"; null if nothing is.</summary>
    public string? FaultOf(string name) => string.IsNullOrWhiteSpace(name) ? "is empty"
        : IsPathSegment && name is "." or ".." ? $"cannot be {Wording.Quote(name)}, which no client can put in a URL"
        : name.Length > MaxLength ? $"has {name.Length:N0} characters; the limit is {MaxLength}"
        : name.EnumerateRunes().Where(rune => !Allows(rune)).Select(Refusal).FirstOrDefault();

    private bool Allows(Rune rune) => Marks is null
        ? !Rune.IsControl(rune)
        : rune.IsAscii && (Rune.IsLetterOrDigit(rune) || Marks.Contains((char)rune.Value));

    private string Refusal(Rune rune) => $"cannot hold {(rune.Value == ' ' ? "a space" : Wording.Quote(rune.ToString()))}" +
        (Marks is null ? "" : $"; use letters, digits and {string.Join(' ', Marks.ToCharArray())}");
}
