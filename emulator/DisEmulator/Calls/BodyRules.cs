using DisEmulator.Contract;
using DisEmulator.Wire;

namespace DisEmulator.Calls;

/// <summary>Takes members from a request's body.</summary>
internal static class BodyRules
{
    /// <summary>Copies the members of <paramref name="source"/> that all of the models declare. Each replaces the old value whole.</summary>
    public static JsonObject Overlay(this JsonObject target, JsonObject source, params ReadOnlySpan<Model> models)
    {
        foreach (var (name, value) in source)
        {
            var isDeclared = value is not null;
            foreach (var model in models)
            {
                isDeclared &= model.HasMember(name);
            }

            if (isDeclared)
            {
                target[name] = value!.DeepClone();
            }
        }

        return target;
    }

    /// <summary>Refuses a member that is there and is too short or too long.</summary>
    public static void RequireLength(this JsonObject body, string member, int shortest, int longest)
    {
        if (body.Text(member) is { } text && (text.Length < shortest || (text.Length > longest && text.EnumerateRunes().Count() > longest)))
        {
            throw Errors.InvalidParameter($"{member} must have {shortest} to {longest} characters, and has {text.EnumerateRunes().Count()}.");
        }
    }
}
