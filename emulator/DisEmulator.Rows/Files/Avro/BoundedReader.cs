using Avro;
using Avro.Generic;
using Avro.IO;

namespace DisEmulator.Rows.Files.Avro;

/// <summary>Apache's reader, kept from a record that would overflow the stack, and from an array that would take all memory.</summary>
internal sealed class BoundedReader(Schema schema) : DefaultReader(schema, schema)
{
    private const int DeepestRecord = 100;

    private int _depth;

    protected override object ReadRecord(object reuse, RecordSchema writerSchema, Schema readerSchema, Decoder dec)
    {
        var record = ++_depth <= DeepestRecord
            ? base.ReadRecord(reuse, writerSchema, readerSchema, dec)
            : throw new InvalidDataException($"a record holds itself more than {DeepestRecord} levels deep");
        _depth--;
        return record;
    }

    protected override void ResizeArray(ref object array, int n) =>
        base.ResizeArray(ref array, n <= Lines.Longest ? n : throw new InvalidDataException($"it is damaged, or has an array of more than {Lines.Longest} items"));
}
