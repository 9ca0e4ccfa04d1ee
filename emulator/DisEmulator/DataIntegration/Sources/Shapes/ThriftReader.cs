namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>Reads Thrift's compact protocol, in which Parquet describes a file. A struct's fields come by their numbers.</summary>
/// <remarks>Damage gives an <see cref="IOException"/> or a <see cref="FormatException"/>.</remarks>
internal sealed class ThriftReader(byte[] bytes) : BinaryReader(new MemoryStream(bytes))
{
    private const int MaxDepth = 16;

    /// <summary>Each field is read only when it is reached: a <see cref="long"/>, bytes, a list, or a dictionary for a struct.</summary>
    public IEnumerable<KeyValuePair<long, object>> Fields(int depth = 0)
    {
        long id = 0;
        for (var head = ReadByte(); head != 0; head = ReadByte())
        {
            id = head >> 4 == 0 ? this.ReadZigZag() : id + (head >> 4);

            // A boolean field has its value in its type.
            yield return new(id, (head & 15) is 1 or 2 ? (head & 15) == 1 : Value(head & 15, depth));
        }
    }

    private object Value(int type, int depth) => type switch
    {
        _ when depth > MaxDepth => throw new FormatException(),
        1 or 2 or 3 => (long)ReadByte(),
        4 or 5 or 6 => this.ReadZigZag(),
        7 => ReadDouble(),
        8 => this.ReadSized(Read7BitEncodedInt64()),
        9 or 10 => Items(depth + 1),
        12 => Fields(depth + 1).DistinctBy(field => field.Key).ToDictionary(),
        _ => throw new FormatException(),
    };

    private List<object> Items(int depth)
    {
        var head = ReadByte();
        List<object> items = [];
        for (var count = head >> 4 == 15 ? Read7BitEncodedInt64() : head >> 4; count > 0; count--)
        {
            items.Add(Value(head & 15, depth));
        }

        return items;
    }
}
