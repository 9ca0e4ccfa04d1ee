using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>
/// Holds a call to its caller's conditions on keys, for the objects that it reaches and its path does not name. The call's
/// own permission covers such an object, unless a policy that tells objects apart, or a deny, keeps the caller from it.
/// </summary>
internal sealed class KeyConditions(Editor editor)
{
    private readonly Dictionary<string, bool> _dependsOnKey = [];

    /// <summary>Whether the call may do to an object what this operation does. Only a refusal is logged.</summary>
    public bool Admit(string operation, Document document) =>
        Obstacle(operation, document.Key, document.Parent) is not { } target || Gatekeeper.Allows(editor.Work, editor.Author, target);

    /// <exception cref="ServiceException">It may not.</exception>
    public void Require(string operation, Document document)
    {
        if (!Admit(operation, document))
        {
            throw Errors.NotFound($"{editor.Author.Name} was refused {operation} for {document.Identifier}");
        }
    }

    /// <summary>The decision that keeps the caller from the object of a key; null if none does.</summary>
    public Target? Obstacle(string operation, string key, string? parentKey = null)
    {
        var target = TargetOf(operation, key, parentKey);
        var record = Gatekeeper.Peek(editor.Work, editor.Author, target);

        // A new project, library or data asset carries no folder's key, and so is outside whatever folder its author is held to.
        var isKeptOut = record.Request is null || record.Decision.IsExplicitDeny || (!record.IsAllowed
            && (DependsOnKey(operation) || (operation.StartsWith("Create", StringComparison.Ordinal) && DependsOnKey("CreateFolder"))));
        return isKeptOut ? target : null;
    }

    private bool DependsOnKey(string operation)
    {
        if (!_dependsOnKey.TryGetValue(operation, out var depends))
        {
            var record = Gatekeeper.Peek(editor.Work, editor.Author, TargetOf(operation, null, null));
            _dependsOnKey[operation] = depends = AccessMatrix.Of(record.Directory.Engine, record.Request!.Value).Level == AccessLevel.Conditional;
        }

        return depends;
    }

    private Target TargetOf(string operation, string? key, string? parentKey) =>
        Targets.In(editor.Place.Workspace, OperationCatalog.Get(operation), applicationKey: key, objectKey: key, folderKey: parentKey);
}
