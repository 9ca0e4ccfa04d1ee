using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Flows;

namespace DisEmulator.Rows.Files;

/// <summary>Writes files that are made of lines.</summary>
internal static class TextOutput
{
    /// <summary>Has DuckDB write one line for each row, in UTF-8 and with nothing around it.</summary>
    /// <param name="session">Holds the file.</param>
    /// <param name="line">SQL over the columns <c>c0</c>, <c>c1</c> and so on.</param>
    /// <param name="rows">What is written.</param>
    public static (string Path, long Count) Lines(Session session, string line, Relation rows)
    {
        var path = session.NewFile();
        return (path, session.Execute($"COPY (SELECT {line} FROM {rows.Table()}) TO {SqlText.Literal(path)} (FORMAT csv, HEADER false, QUOTE '', ESCAPE '')"));
    }

    /// <summary>Puts an earlier file's lines or a header before such lines, and encodes and compresses them as the format says.</summary>
    public static void Finish(Session session, InputFile? earlier, string? header, string lines, FileFormat format, string path)
    {
        var (encoding, mark) = Encodings.ForWriting(format.Encoding);
        var text = format.Codec is null or Codecs.None ? path : session.NewFile();
        using (var output = File.Create(text))
        {
            output.Write(mark);
            using var encoded = encoding.CodePage == Encodings.Utf8 ? output : System.Text.Encoding.CreateTranscodingStream(output, encoding, System.Text.Encoding.UTF8);
            using (var writer = Csv.CleanCsv.Writer(encoded))
            {
                writer.Write(header is null ? "" : header + "\n");
                earlier?.Reading(format, () => Copy(session, earlier, format, writer));
            }

            using var added = File.OpenRead(lines);
            added.CopyTo(encoded);
        }

        File.Delete(lines);
        if (text != path)
        {
            using var plain = File.OpenRead(text);
            using var packed = File.Create(path);
            Codecs.Pack(plain, packed, format.Codec!);
        }
    }

    private static int Copy(Session session, InputFile file, FileFormat format, TextWriter writer)
    {
        using var lines = new Lines(file, format);
        while (lines.TryRead(out var line))
        {
            session.Check();
            writer.Write(line);
            writer.Write('\n');
        }

        return lines.Number;
    }
}
