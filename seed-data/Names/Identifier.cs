using System.Text;

namespace DisEmulator.SeedData;

/// <summary>The service's identifiers: capitals, digits and underscores, with no digit first.</summary>
internal static class Identifier
{
    public static string From(string name)
    {
        var identifier = new StringBuilder(name.Length + 1);
        foreach (var character in name)
        {
            identifier.Append(char.IsAsciiLetterOrDigit(character) ? char.ToUpperInvariant(character) : '_');
        }

        return (name is [] or [>= '0' and <= '9', ..] ? identifier.Insert(0, '_') : identifier).ToString();
    }

    public static bool IsValid(string text) => From(text) == text;
}
