using DisEmulator.Calls;
using DisEmulator.Gate;
using DisEmulator.Store;
using DisEmulator.Wire;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Primitives;

namespace DisEmulator.WebConsole.Data;

/// <summary>What one principal may do in one tenancy at one instant. Each question goes to the gate as the call itself would.</summary>
/// <param name="dispatcher">Decides.</param>
/// <param name="actor">One whose decisions are not logged.</param>
/// <param name="moment">The instant.</param>
/// <param name="caller">The principal.</param>
/// <param name="tenancyId">Where it looks.</param>
internal sealed class Sight(Dispatcher dispatcher, Actor actor, Moment moment, Caller caller, string tenancyId)
{
    private readonly Dictionary<(string, string?, string?), bool> _answers = [];

    public StoreState State => moment.State;

    public string TenancyId => tenancyId;

    public string Name => caller.Name;

    /// <summary>Whether it may write policies at the root, and so could give itself anything.</summary>
    public bool IsAdministrator => MayIn("CreatePolicy", tenancyId);

    /// <summary>The living things of a kind that are found by their OCID.</summary>
    public IEnumerable<Document> All(string kind) => State.Set(kind).All.Where(one => one.TenancyId == tenancyId && one.State != "DELETED");

    /// <summary>For a call that its path aims. No variable tells apart the things inside an application, so a third value gets the answer of the first asked.</summary>
    public bool May(string operation, params string[] path) => Ask((operation, path[0], path.ElementAtOrDefault(1)), path, null);

    /// <summary>For a call that names a compartment.</summary>
    public bool MayIn(string operation, string compartmentId, params string[] path) => Ask((operation, compartmentId, null), path, compartmentId);

    private bool Ask((string Operation, string?, string?) question, string[] path, string? compartmentId)
    {
        if (!_answers.TryGetValue(question, out var answer))
        {
            answer = _answers[question] = Decide(OperationCatalog.Get(question.Operation), path, compartmentId);
        }

        return answer;
    }

    private bool Decide(Operation operation, string[] path, string? compartmentId)
    {
        try
        {
            dispatcher.Decide(new Call(actor, "")
            {
                Moment = moment,
                Operation = operation,
                Caller = caller,
                PathValues = [.. RouteMatch.ParametersOf(operation).Zip(path, KeyValuePair.Create)],
                Query = new QueryCollection(new Dictionary<string, StringValues> { ["compartmentId"] = compartmentId }),
                Body = compartmentId is null ? [] : new JsonObject { ["compartmentId"] = compartmentId },
            });
            return true;
        }
        catch (ServiceException)
        {
            return false;
        }
    }
}
