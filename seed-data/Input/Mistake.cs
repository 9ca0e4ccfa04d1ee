namespace DisEmulator.SeedData;

/// <summary>A place in a user's file. Lines and columns count from 1; line 0 stands for the file as a whole.</summary>
internal readonly record struct Place(string File, int Line, int Column);

/// <summary>One thing that is wrong with a user's file, or one warning about it.</summary>
internal sealed record Mistake(string File, int Line, int Column, string Message)
{
    public Mistake(Place place, string message)
        : this(place.File, place.Line, place.Column, message)
    {
    }

    public override string ToString() => Wording.Printable(Line > 0 ? $"{File}:{Line}:{Column}: {Message}" : $"{File}: {Message}");
}
