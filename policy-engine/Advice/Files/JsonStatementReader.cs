using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace DisEmulator.Policy;

/// <summary>Finds the statements in what <c>oci iam policy get</c> and <c>list</c> print, with or without a <c>--query</c>, and in Terraform's JSON.</summary>
internal sealed class JsonStatementReader
{
    private const string Shapes = "expected a policy with `statements`, a list of policies, or an array of strings";

    private readonly LineIndex _lines;
    private readonly byte[] _utf8;
    private readonly List<SourcePolicy> _policies = [];
    private readonly List<StatementFileError> _unknown = [];
    private int _bytesCounted;
    private int _charsCounted;

    private JsonStatementReader(LineIndex lines)
    {
        _lines = lines;
        _utf8 = JsonSequence.ToUtf8(lines.Text);
    }

    public static (IReadOnlyList<SourcePolicy> Policies, IReadOnlyList<StatementFileError> Unknown, StatementFileError? Error) Read(LineIndex lines)
    {
        var file = new JsonStatementReader(lines);
        var reader = new Utf8JsonReader(file._utf8, JsonSequence.Lenient);
        try
        {
            foreach (var (index, value) in JsonSequence.Parse(file._utf8).Index())
            {
                reader.Read();
                if (index > 0 && value.ValueKind != JsonValueKind.Object)
                {
                    throw new FormatException("invalid JSON: only whole results of the OCI CLI can follow one another");
                }

                if (TerraformFile.Is(value))
                {
                    file.ReadTerraform(value);
                    reader.Skip();
                }
                else
                {
                    file.ReadPolicies(ref reader);
                }
            }

            return (file._policies, file._unknown, null);
        }
        catch (JsonException malformed)
        {
            return ([], [], JsonSequence.Describe(lines, malformed));
        }
        catch (InvalidOperationException)
        {
            return ([], [], new StatementFileError(lines.Locate(file.OffsetOf(reader)), "invalid JSON: half of a surrogate pair"));
        }
        catch (FormatException wrongShape)
        {
            return ([], [], new StatementFileError(lines.Locate(file.OffsetOf(reader)), wrongShape.Message));
        }
    }

    private void ReadTerraform(JsonElement root)
    {
        foreach (var policy in TerraformFile.Resources(root).Where(resource => resource is { Type: TerraformResource.PolicyType, IsData: false }))
        {
            var (list, address) = (policy.Values.At("statements"), PlainText.Quote(policy.Address));
            if (list.ValueKind != JsonValueKind.Array)
            {
                _unknown.Add(new(_lines.Locate(OffsetOf(policy.Json)), $"the statements of {address} are unknown until apply"));
            }

            List<SourceStatement> statements = [];
            foreach (var (index, item) in list.Items().Index())
            {
                if (item.AsText() is { } text)
                {
                    statements.Add(Place(text, OffsetOf(item) + 1));
                }
                else
                {
                    _unknown.Add(new(_lines.Locate(OffsetOf(item)), $"statement {index + 1} of {address} is unknown until apply"));
                }
            }

            // Each compartment that the plan has yet to make counts as a place of its own.
            var compartmentId = policy.Values.At("compartment_id").AsText() ?? $"the unknown compartment of {policy.Address}";
            _policies.Add(new SourcePolicy(policy.Values.At("name").AsText(), compartmentId, statements));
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

    private int OffsetOf(in Utf8JsonReader reader) => OffsetOf((int)reader.TokenStartIndex);

    private int OffsetOf(JsonElement value) => OffsetOf(_utf8.AsSpan().Overlaps(JsonMarshal.GetRawUtf8Value(value), out var start) ? start : 0);

    // Tokens mostly come in order, so each byte is counted once.
    private int OffsetOf(int bytes)
    {
        if (bytes < _bytesCounted)
        {
            (_bytesCounted, _charsCounted) = (0, 0);
        }

        _charsCounted += Encoding.UTF8.GetCharCount(_utf8.AsSpan(_bytesCounted..bytes));
        _bytesCounted = bytes;
        return _charsCounted;
    }
}
