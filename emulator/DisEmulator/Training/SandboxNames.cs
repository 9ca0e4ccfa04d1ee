using System.Globalization;
using System.Text;
using DisEmulator.Calls;
using DisEmulator.Identity;
using DisEmulator.Seeding;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>A sandbox is named as its learner is, and its tenancies by the letters and digits of that name, in any script.</summary>
internal static class SandboxNames
{
    public const int Longest = 60;

    private const string PartnerSuffix = "-partner";

    /// <exception cref="ServiceException">It cannot be a sandbox's name.</exception>
    public static string Checked(string given)
    {
        var name = given.Trim();
        var fault = name.Length > Longest ? $"is longer than {Longest} characters"
            : !name.EnumerateRunes().Any(Rune.IsLetterOrDigit) ? "has no letter or digit"
            : name.Any(c => char.IsControl(c) || c is '/' or '\\') ? "holds a slash or a control character"
            : null;
        return fault is null ? name : throw Errors.InvalidParameter($"The name {SeedData.Wording.Quote(name)} {fault}.");
    }

    /// <summary>A seat whose names no tenancy has yet.</summary>
    public static Seat FreeSeat(StoreState state, string name, int seed)
    {
        var stem = string.Join('-', string.Concat(name.ToLowerInvariant().EnumerateRunes().Select(rune => IsOfWord(rune) ? rune.ToString() : "-"))
            .Split('-', StringSplitOptions.RemoveEmptyEntries));
        var free = Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? stem : $"{stem}-{number}")
            .First(candidate => Tenancies.Named(state, candidate) is null && Tenancies.Named(state, candidate + PartnerSuffix) is null);
        return new Seat(free, free + PartnerSuffix, seed);
    }

    // Marks are the vowels of many scripts, and the accents of a name that was typed in parts.
    private static bool IsOfWord(Rune rune) =>
        Rune.IsLetterOrDigit(rune) || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
