namespace DisEmulator.DataIntegration.Sources.Shapes;

/// <summary>The encodings that Parquet and Avro share.</summary>
internal static class BinaryValues
{
    /// <summary>A signed number of variable length.</summary>
    public static long ReadZigZag(this BinaryReader reader)
    {
        var bits = reader.Read7BitEncodedInt64();
        return (bits >>> 1) ^ -(bits & 1);
    }

    /// <summary>As many bytes as a file states, once it is known to have them.</summary>
    public static byte[] ReadSized(this BinaryReader reader, long size) =>
        size >= 0 && size <= reader.BaseStream.Length - reader.BaseStream.Position ? reader.ReadBytes((int)size) : throw new EndOfStreamException();
}
