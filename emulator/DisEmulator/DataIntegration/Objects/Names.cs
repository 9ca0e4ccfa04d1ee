using DisEmulator.Calls;
using DisEmulator.SeedData;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>The rules for an object's name, identifier and description.</summary>
internal static class Names
{
    private static readonly int _longest = NameRule.DesignObject.MaxLength;

    public static void Check(Draft draft, string parentKey)
    {
        draft.Json.RequireLength("description", 0, WorkspaceReader.MaxObjectDescription);
        if (!draft.Kind.HasUniqueIdentifier)
        {
            return;
        }

        draft.Json.RequireLength("name", 1, _longest);
        draft.Json.RequireLength("identifier", 1, _longest);
        if (draft.Json.Text("identifier") is not { } identifier)
        {
            return;
        }

        if (!Identifier.IsValid(identifier))
        {
            throw Errors.InvalidParameter(
                $"identifier may hold only capitals, digits and underscores, and cannot start with a digit. Try '{IdentifierFor(identifier)}'.");
        }

        if (draft.Place.Set(draft.Work.State, draft.Kind).WithIdentifier(identifier, parentKey) is { } other && other.Key != draft.Key)
        {
            throw Errors.Conflict($"A {draft.Kind.Noun} with the identifier {identifier} already exists there.");
        }
    }

    /// <summary>A well-formed identifier that resembles a name.</summary>
    public static string IdentifierFor(string name) => Identifier.From(string.Concat(name.ToUpperInvariant().Take(_longest - 1)));
}
