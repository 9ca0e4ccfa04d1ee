using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace DisEmulator.SeedData;

/// <summary>Reads YAML, and so JSON, into <see cref="InputNode"/>s, with bounds on what aliases and nesting can make of it.</summary>
internal sealed class InputParser
{
    public const int MaxDepth = 64;

    /// <summary>The most values in a file, counting what an alias stands for each time that it is used.</summary>
    public const int MaxValues = 500_000;

    /// <summary>The most characters in all values, counted in the same way.</summary>
    public const int MaxCharacters = 2 * TextFile.MaxBytes;

    private readonly Dictionary<string, (InputNode Node, long Values, long Characters, int Height)> _anchors = [];
    private readonly string _text;
    private readonly string _fileName;
    private readonly MistakeList _mistakes;
    private readonly Parser _parser;
    private Place _lastPlace;
    private long _values;
    private long _characters;
    private int _deepest;

    private InputParser(string text, string fileName, MistakeList mistakes)
    {
        (_text, _fileName, _mistakes) = (text, fileName, mistakes);
        _parser = new Parser(new StringReader(text));
        _lastPlace = new Place(fileName, 1, 1);
    }

    /// <summary>The file's one document; a null node if it is empty. Its nodes report to <paramref name="mistakes"/>.</summary>
    /// <exception cref="ScenarioException">The text is not YAML or is past a limit, so that nothing more can be checked.</exception>
    public static InputNode Parse(string text, string fileName, MistakeList mistakes)
    {
        if (text.Length > TextFile.MaxBytes)
        {
            throw new ScenarioException(new Place(fileName, 0, 0), $"the text is longer than the limit of {TextFile.MaxBytes:N0} characters");
        }

        var parser = new InputParser(TextFile.Normalize(text), fileName, mistakes);
        try
        {
            return parser.ReadStream();
        }
        catch (YamlException e)
        {
            throw parser.Stop(SyntaxAdvice.Explain(parser._text, parser._lastPlace.Line, parser.At(e.Start), e.Message));
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException or FormatException or OverflowException)
        {
            // YamlDotNet's scanner lets these out for some broken input, such as a bracket that is never closed.
            throw parser.Stop(SyntaxAdvice.Explain(parser._text, parser._lastPlace.Line, parser._lastPlace, "a bracket, quote or escape from here on is broken"));
        }
    }

    private InputNode ReadStream()
    {
        _parser.Consume<StreamStart>();
        var root = new InputNode(_lastPlace, _mistakes);
        while (_parser.TryConsume<DocumentStart>(out _))
        {
            var document = ReadNode(1);
            _parser.Consume<DocumentEnd>();
            if (!root.IsNull && !document.IsNull)
            {
                throw Stop(new Mistake(document.Place, "a second document starts here, but the file may hold only one"));
            }

            root = document.IsNull ? root : document;
        }

        return root;
    }

    private InputNode ReadNode(int depth)
    {
        var next = _parser.Consume<ParsingEvent>();
        var place = _lastPlace = At(next.Start);
        if (next is AnchorAlias alias)
        {
            if (!_anchors.TryGetValue(alias.Value.Value, out var anchor))
            {
                throw Stop(new Mistake(place, $"no anchor {Wording.Quote("&" + alias.Value.Value)} is complete before this alias; " +
                    "put quotes around text that starts with `*`"));
            }

            Count(place, anchor.Values, anchor.Characters, depth + anchor.Height);
            return anchor.Node;
        }

        var (values, characters, deepest) = (_values, _characters, _deepest);
        _deepest = 0;
        Count(place, 1, (next as Scalar)?.Value.Length ?? 0, depth);
        var node = next switch
        {
            Scalar scalar => ReadScalar(scalar, place),
            SequenceStart => new InputNode(place, _mistakes) { Items = ReadItems(depth) },
            MappingStart => new InputNode(place, _mistakes) { Entries = ReadEntries(depth) },
            _ => throw new YamlException(next.Start, next.End, "a value is missing"),
        };
        if (next is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            _anchors[anchored.Anchor.Value] = (node, _values - values, _characters - characters, _deepest - depth);
        }

        if (next is NodeEvent { Tag.IsEmpty: false } tagged && tagged.Tag.Value is not ("tag:yaml.org,2002:str" or "tag:yaml.org,2002:null"))
        {
            node.Report($"the YAML tag {Wording.Quote(tagged.Tag.Value)} has no meaning here; put quotes around text that starts with `!`");
        }

        _deepest = Math.Max(_deepest, deepest);
        return node;
    }

    private InputNode ReadScalar(Scalar scalar, Place place)
    {
        var isNull = scalar.Style == ScalarStyle.Plain && scalar.Value is "" or "~" or "null" or "Null" or "NULL" &&
            (scalar.Tag.IsEmpty || scalar.Tag.Value != "tag:yaml.org,2002:str");
        var start = (int)Math.Min(scalar.Start.Index, _text.Length);
        var source = _text.AsMemory(start, (int)Math.Clamp(scalar.End.Index - start, 0, _text.Length - start));
        return new InputNode(place, _mistakes)
        {
            Scalar = isNull ? null : scalar.Value,
            IsPlain = scalar.Style == ScalarStyle.Plain && scalar.Tag.IsEmpty,
            Source = new ScalarSource(source, place),
        };
    }

    private List<InputNode> ReadItems(int depth)
    {
        List<InputNode> items = [];
        while (!_parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(ReadNode(depth + 1));
        }

        return items;
    }

    private List<InputEntry> ReadEntries(int depth)
    {
        OrderedDictionary<string, InputEntry> entries = [];
        List<InputEntry> merged = [];
        while (!_parser.TryConsume<MappingEnd>(out _))
        {
            var plainKey = _parser.Current is Scalar { Style: ScalarStyle.Plain, Value.Length: > 0 } plain ? plain.Value : null;
            var key = ReadNode(depth + 1);
            var value = ReadNode(depth + 1);
            if (plainKey == "<<")
            {
                merged.AddRange((value.Items ?? [value]).SelectMany(source => source.AsEntries("what `<<` merges")));
            }
            else if ((plainKey ?? key.AsText("a key")) is { } name && !entries.TryAdd(name, new InputEntry(name, key, value)))
            {
                key.Report($"the key {Wording.Quote(name)} is given twice; the first is on line {entries[name].KeyNode.Place.Line}");
            }
        }

        merged.ForEach(entry => entries.TryAdd(entry.Key, entry));
        return [.. entries.Values];
    }

    private void Count(Place place, long values, long characters, int depth)
    {
        _values += values;
        _characters += characters;
        _deepest = Math.Max(_deepest, depth);
        if (depth > MaxDepth)
        {
            throw Stop(new Mistake(place, $"lists and maps are nested deeper than the limit of {MaxDepth} levels"));
        }

        if (_values > MaxValues || _characters > MaxCharacters)
        {
            var limit = _values > MaxValues ? $"{MaxValues:N0} values" : $"{MaxCharacters:N0} characters";
            throw Stop(new Mistake(place, $"with its aliases written out, the file holds more than the limit of {limit}"));
        }
    }

    private Place At(Mark mark) => new(_fileName, (int)mark.Line, (int)mark.Column);

    private ScenarioException Stop(Mistake mistake)
    {
        _mistakes.Add(mistake);
        return _mistakes.ToException();
    }
}
