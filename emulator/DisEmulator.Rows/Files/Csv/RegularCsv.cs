using System.Buffers;
using System.Text;
using System.Text.Unicode;
using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Files.Csv;

/// <summary>Tells, far faster than parsing would, whether DuckDB either reads a file exactly as Spark does or else refuses it.</summary>
internal static class RegularCsv
{
    private const int Chunk = 256 * 1024;

    public static bool Holds(Session session, InputFile file, CsvHeader header)
    {
        // DuckDB takes a blank line in a file of one column for a row.
        if (file.Path is null || !header.IsPlain || header.Columns.Count == 1 || header.Dialect is not { Delimiter: [var delimiter and not ' '] } dialect
            || !Ascii.IsValid([delimiter, dialect.Quote, dialect.Escape]))
        {
            return false;
        }

        using var content = file.Open();
        var buffer = ArrayPool<byte>.Shared.Rent(Chunk);
        try
        {
            for (var kept = 0; ;)
            {
                session.Check();
                var filled = kept + content.ReadAtLeast(buffer.AsSpan(kept, Chunk - kept), Chunk - kept, throwOnEndOfStream: false);
                var whole = filled < Chunk ? filled : buffer.AsSpan(0, filled).LastIndexOf((byte)'\n') + 1;
                var isRegular = whole > 0 && AreRegular(buffer.AsSpan(0, whole), (byte)delimiter, (byte)dialect.Quote, (byte)dialect.Escape);
                if (!isRegular || filled < Chunk)
                {
                    return isRegular || filled == 0;
                }

                buffer.AsSpan(whole, kept = filled - whole).CopyTo(buffer);
            }
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    private static bool AreRegular(ReadOnlySpan<byte> lines, byte delimiter, byte quote, byte escape)
    {
        // DuckDB lets a quote open after a blank, and has its own idea of an escape.
        var hasQuotes = lines.Contains(quote);
        if (!Utf8.IsValid(lines) || (hasQuotes && ((escape != quote && lines.Contains(escape)) || lines.IndexOf([(byte)' ', quote]) >= 0)))
        {
            return false;
        }

        // A line break inside a value is unified, and a line of nothing but tabs is skipped.
        foreach (var range in (hasQuotes || delimiter < ' ' ? lines : []).SplitAny("\r\n"u8))
        {
            if (lines[range].Count(quote) % 2 == 1 || (lines[range] is [<= (byte)' ', ..] line && !line.ContainsAnyExceptInRange((byte)0, (byte)' ')))
            {
                return false;
            }
        }

        return true;
    }
}
