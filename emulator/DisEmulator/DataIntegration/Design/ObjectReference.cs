using DisEmulator.DataIntegration.Objects;

namespace DisEmulator.DataIntegration.Design;

/// <summary>Names a stored object. It means something only within one workspace or one application.</summary>
internal readonly record struct ObjectReference(ObjectKind Kind, string Key)
{
    public override string ToString() => $"{Kind.Noun} '{Key}'";
}

/// <summary>The JSON of the object that a reference names, which its caller may change; null if there is none.</summary>
internal delegate JsonObject? Resolver(ObjectReference reference);
