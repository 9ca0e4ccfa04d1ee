namespace DisEmulator.ObjectStorage.Blobs;

/// <summary>A body's file no longer holds what was stored in it.</summary>
internal sealed class DamagedBodyException(string file, string of = "an object or a part")
    : IOException($"The body of {of} is damaged: {file} no longer holds what was stored. Upload it again, or delete it.")
{
    public DamagedBodyException OfObject(string name) => new(file, $"the object '{name}'");
}
