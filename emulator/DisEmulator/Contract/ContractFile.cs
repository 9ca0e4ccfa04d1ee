using System.Collections.Concurrent;
using System.Text;
using System.Text.Json;

namespace DisEmulator.Contract;

/// <summary>A generated JSON object with one entry a line, so that an entry is found and parsed without the others.</summary>
internal sealed class ContractFile<T>(string resourceName, Func<string, JsonElement, T> read)
    where T : class
{
    private readonly Lazy<byte[]> _text = new(() => Load(resourceName));
    private readonly ConcurrentDictionary<string, T> _entries = new(StringComparer.Ordinal);

    public IReadOnlyList<string> Names => [.. JsonElement.Parse(_text.Value).EnumerateObject().Select(entry => entry.Name)];

    public T? Find(string name) => _entries.TryGetValue(name, out var entry) ? entry : Parse(name);

    private T? Parse(string name)
    {
        var label = Encoding.UTF8.GetBytes($"\n\"{JsonEncodedText.Encode(name)}\":");
        var start = _text.Value.AsSpan().IndexOf(label);
        if (start < 0)
        {
            return null;
        }

        var reader = new Utf8JsonReader(_text.Value.AsSpan(start + label.Length));
        return _entries.GetOrAdd(name, read(name, JsonElement.ParseValue(ref reader)));
    }

    private static byte[] Load(string resourceName)
    {
        using var stream = typeof(ApiContract).Assembly.GetManifestResourceStream(resourceName)
            ?? throw new InvalidOperationException($"The assembly lacks the resource {resourceName}.");
        var text = new byte[stream.Length];
        stream.ReadExactly(text);
        return text;
    }
}
