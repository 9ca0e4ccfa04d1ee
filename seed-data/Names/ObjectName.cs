using System.Text;

namespace DisEmulator.SeedData;

/// <summary>Object Storage's rule for an object's name, in a scenario and in the API alike.</summary>
internal static class ObjectName
{
    public const int MaxBytes = 1024;

    public static bool IsValid(string name) => Encoding.UTF8.GetByteCount(name) is > 0 and <= MaxBytes && !name.AsSpan().ContainsAny('\n', '\r', '\0');
}
