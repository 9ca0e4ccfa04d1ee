using Avro.IO;

namespace DisEmulator.Rows.Files.Avro;

/// <summary>Looks at the lengths in a file before the library does, which would reserve as much memory as a damaged one claims.</summary>
internal static class AvroHeader
{
    private const int SyncBytes = 16;

    /// <summary>Leaves the stream at its start.</summary>
    /// <exception cref="InvalidDataException">It is no Avro file, or it is cut short.</exception>
    public static void Check(Stream content)
    {
        var magic = new byte[4];
        if (content.ReadAtLeast(magic, magic.Length, throwOnEndOfStream: false) < magic.Length || !magic.AsSpan().SequenceEqual("Obj\u0001"u8))
        {
            throw new InvalidDataException("it does not begin as an Avro file does");
        }

        void Skip(long bytes) => content.Position += bytes >= 0 && bytes <= content.Length - content.Position
            ? bytes
            : throw new InvalidDataException("it is damaged or cut short");

        var decoder = new BinaryDecoder(content);
        for (var entries = decoder.ReadMapStart(); entries != 0; entries = entries > 1 ? entries - 1 : decoder.ReadMapNext())
        {
            Skip(decoder.ReadLong());
            Skip(decoder.ReadLong());
        }

        for (Skip(SyncBytes); content.Position < content.Length; Skip(SyncBytes))
        {
            decoder.ReadLong();
            Skip(decoder.ReadLong());
        }

        content.Position = 0;
    }
}
