using System.Text;
using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>Finds the statements in what <c>oci iam policy get</c> and <c>list</c> print, with or without a <c>--query</c>.</summary>
internal sealed class JsonStatementReader
{
    private const string Shapes = "expected a policy with `statements`, a list of policies, or an array of strings";

    private static readonly JsonReaderOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly LineIndex _lines;
    private readonly byte[] _utf8;
    private readonly List<SourcePolicy> _policies = [];
    private int _bytesCounted;
    private int _charsCounted;

    private JsonStatementReader(LineIndex lines)
    {
        _lines = lines;

        // The JSON reader counts only LF as a line's end, and its errors must name the same lines as ours.
        _utf8 = Encoding.UTF8.GetBytes(lines.Text.Replace("\r\n", " \n").Replace('\r', '\n'));
    }

    public static (IReadOnlyList<SourcePolicy> Policies, StatementFileError? Error) Read(LineIndex lines)
    {
        var file = new JsonStatementReader(lines);
        var reader = new Utf8JsonReader(file._utf8, Lenient);
        try
        {
            reader.Read();
            file.ReadPolicies(ref reader);
            reader.Read();
            return (file._policies, null);
        }
        catch (JsonException malformed)
        {
            return ([], file.Describe(malformed));
        }
        catch (InvalidOperationException)
        {
            return ([], new StatementFileError(lines.Locate(file.OffsetOf(reader)), "invalid JSON: half of a surrogate pair"));
        }
        catch (FormatException wrongShape)
        {
            return ([], new StatementFileError(lines.Locate(file.OffsetOf(reader)), wrongShape.Message));
        }
    }

    private void ReadPolicies(ref Utf8JsonReader reader)
    {
        var next = reader;
        next.Read();
        if (reader.TokenType == JsonTokenType.StartObject)
        {
            ReadObject(ref reader);
        }
        else if (reader.TokenType != JsonTokenType.StartArray)
        {
            throw new FormatException(Shapes);
        }
        else if (next.TokenType == JsonTokenType.String)
        {
            _policies.Add(new SourcePolicy(null, null, ReadStatements(ref reader)));
        }
        else
        {
            while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
            {
                ReadPolicies(ref reader);
            }
        }
    }

    private void ReadObject(ref Utf8JsonReader reader)
    {
        string? name = null;
        string? compartmentId = null;
        List<SourceStatement>? statements = null;
        var isEnvelope = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var member = reader.GetString()!.ToLowerInvariant();
            reader.Read();
            switch (member)
            {
                case "data" or "items":
                    isEnvelope = true;
                    ReadPolicies(ref reader);
                    break;
                case "statements":
                    statements = statements is null ? ReadStatements(ref reader) : throw new FormatException("`statements` is given twice");
                    break;
                case "name" when reader.TokenType == JsonTokenType.String:
                    name = reader.GetString();
                    break;
                case "compartment-id" or "compartment_id" or "compartmentid" when reader.TokenType == JsonTokenType.String:
                    compartmentId = reader.GetString();
                    break;
                default:
                    reader.Skip();
                    break;
            }
        }

        if (statements is not null)
        {
            _policies.Add(new SourcePolicy(name, compartmentId, statements));
        }
        else if (!isEnvelope)
        {
            throw new FormatException($"this object has no `statements`; {Shapes}");
        }
    }

    private List<SourceStatement> ReadStatements(ref Utf8JsonReader reader)
    {
        var statements = new List<SourceStatement>();
        var isArray = reader.TokenType == JsonTokenType.StartArray;
        while (isArray && reader.Read() && reader.TokenType == JsonTokenType.String)
        {
            statements.Add(Place(reader.GetString()!, OffsetOf(reader) + 1));
        }

        return reader.TokenType == JsonTokenType.EndArray ? statements : throw new FormatException("statements must be an array of strings");
    }

    private SourceStatement Place(string text, int inFile)
    {
        List<(int, int)> runs = [(0, inFile)];
        for (var inText = 1; inText <= text.Length; inText++)
        {
            var width = _lines.Text.AsSpan(inFile) switch { ['\\', 'u', ..] => 6, ['\\', ..] => 2, _ => 1 };
            inFile += width;
            if (width > 1)
            {
                runs.Add((inText, inFile));
            }
        }

        return new SourceStatement(text, _lines, runs);
    }

    // Tokens come in order, so each byte is counted once.
    private int OffsetOf(in Utf8JsonReader reader)
    {
        var bytes = (int)reader.TokenStartIndex;
        _charsCounted += Encoding.UTF8.GetCharCount(_utf8.AsSpan(_bytesCounted..bytes));
        _bytesCounted = bytes;
        return _charsCounted;
    }

    private StatementFileError Describe(JsonException malformed)
    {
        var number = Math.Min((int)malformed.LineNumber.GetValueOrDefault() + 1, _lines.Count);
        var line = _lines.Line(number);
        var bytes = Encoding.UTF8.GetBytes(line.ToString());
        var column = Encoding.UTF8.GetCharCount(bytes, 0, Math.Min(bytes.Length, (int)malformed.BytePositionInLine.GetValueOrDefault()));
        var cause = column < line.Length && !char.IsAscii(line[column])
            ? $"unexpected character U+{(int)line[column]:X4}; JSON needs plain quotes and blanks"
            : malformed.Message.Split(" LineNumber:")[0].TrimEnd('.');
        return new StatementFileError(new LinePosition(number, column + 1), $"invalid JSON: {cause}");
    }
}
