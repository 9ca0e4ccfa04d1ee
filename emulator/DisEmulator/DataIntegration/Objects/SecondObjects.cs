using DisEmulator.Calls;
using DisEmulator.DataIntegration.Applications;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Objects;

/// <summary>
/// Decides the objects that a call reads or changes on its way, and that its path does not name. Each needs what the operation
/// that does the same to it directly needs.
/// </summary>
/// <param name="editor">Its author is decided.</param>
/// <param name="isRepeat">They were decided when the work was accepted, so only a refusal is recorded.</param>
internal sealed class SecondObjects(Editor editor, bool isRepeat = false)
{
    private readonly HashSet<(string Operation, bool IsAllowed)> _recorded = [];

    /// <summary>False while a scenario builds its world, for which no call is decided.</summary>
    public bool AreDecided => editor.Work is not Call { Decision: null };

    /// <summary>Whether the author may do to an object what this operation does. The first allowance and refusal of each operation are recorded.</summary>
    public bool Admit(string operation, Document document)
    {
        if (!AreDecided)
        {
            return true;
        }

        var target = TargetOf(operation, document);
        var isAllowed = Gatekeeper.Peek(editor.Work, editor.Author, target).IsAllowed;
        return !(isAllowed && isRepeat) && _recorded.Add((operation, isAllowed))
            ? Gatekeeper.Allows(editor.Work, editor.Author, target)
            : isAllowed || Gatekeeper.WouldAllow(editor.Work, editor.Author, target);
    }

    /// <exception cref="ServiceException">The author may not.</exception>
    public void Require(string operation, Document document) => Require([(operation, document)]);

    /// <summary>The same for the operation of each object's kind that starts with the verb, such as "Get".</summary>
    public void RequireEach(string verb, IEnumerable<Document> documents) =>
        Require(documents.Select(document => (verb + ObjectKinds.Named(document.Kind).Singular, document)));

    /// <summary>Decides them all before it refuses, so that one explanation names every missing statement.</summary>
    public void Require(IEnumerable<(string Operation, Document Document)> needs)
    {
        if (needs.Where(need => !Admit(need.Operation, need.Document)).ToList() is [var (operation, document), ..])
        {
            throw Errors.NotFound($"{editor.Author.Name} was refused {operation} for {(document.Identifier.Length > 0 ? document.Identifier : document.Key)}");
        }
    }

    /// <summary>
    /// For a part of the object that the call names, such as a data asset's default connection. The call's own permission
    /// covers it, unless a deny or a condition on its key singles it out.
    /// </summary>
    public void RequirePart(string operation, Document part)
    {
        var record = Gatekeeper.Peek(editor.Work, editor.Author, TargetOf(operation, part));
        if (record.Decision.IsExplicitDeny || Gatekeeper.Peek(editor.Work, editor.Author, TargetOf(operation, part with { Key = "another" })).IsAllowed)
        {
            Require(operation, part);
        }
    }

    private Target TargetOf(string name, Document document)
    {
        // What is kept below a task's path is decided for that task.
        var (operation, isOfTask) = (OperationCatalog.Get(name), ObjectKinds.Named(document.Kind).Parents is ["task"]);
        var applicationKey = document.Kind == ApplicationIds.Kind ? document.Key : document.Scope.Split('/').ElementAtOrDefault(1);
        return Targets.In(editor.Place.Workspace, operation, applicationKey, isOfTask ? document.Parent : document.Key, document.Parent);
    }
}
