using DisEmulator.DataIntegration.Objects;
using DisEmulator.Rows.Flows;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Design;

/// <summary>The user-defined functions of a workspace. An expression names one in its text, and not by a reference. None is read until it is needed.</summary>
internal static class FlowFunctions
{
    /// <summary>As they are now, and as far as the resolver gives them.</summary>
    public static IEnumerable<LibraryFunction> In(StoreState state, string workspaceKey, Resolver? resolve = null) => state
        .Set(ObjectKinds.UserDefinedFunction.Name, workspaceKey).All
        .Select(function => resolve is null ? function.Read() : resolve(new ObjectReference(ObjectKinds.UserDefinedFunction, function.Key)))
        .OfType<JsonObject>()
        .Select(Of);

    /// <summary>For a run: as they were published. One that was not, as when a run's own condition calls it, is the workspace's.</summary>
    public static IEnumerable<LibraryFunction> For(StoreState state, Place application) => application
        .Set(state, ObjectKinds.DependentObject).All
        .Where(frozen => frozen.Type == ObjectKinds.UserDefinedFunction.ModelType)
        .Select(frozen => Of(frozen.Read()))
        .Concat(In(state, application.Workspace.Key))
        .DistinctBy(function => function.Json.Text("key"))
        .DistinctBy(function => (function.Library, function.Json.Text("identifier")));

    /// <summary>Those that the expressions of an object call, and those of its parameters' values.</summary>
    public static IEnumerable<LibraryFunction> CalledBy(JsonObject design, IEnumerable<LibraryFunction> functions) => new UserFunctions(functions).CalledIn(
        Parts.Of(design).SelectMany(part => ((string[])["exprString", "defaultValue", "simpleValue", "stringValue"]).Select(member => part.Json.Text(member))).OfType<string>());

    private static LibraryFunction Of(JsonObject json) => new(json.Text("metadata", "aggregator", "identifier"), json);
}
