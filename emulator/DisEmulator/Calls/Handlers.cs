using DisEmulator.Calls.Jobs;

namespace DisEmulator.Calls;

/// <summary>Answers a call that was allowed and validated. It runs inside a transaction unless the method is GET or HEAD.</summary>
internal delegate Reply Handler(Call call);

/// <summary>Does the slow part of an allowed call, such as taking in its content, and returns the part for the transaction.</summary>
internal delegate Task<Handler> StagedHandler(Call call);

/// <summary>Does what fell due, inside a transaction whose time is the due time.</summary>
internal delegate void JobHandler(Work work, JsonObject payload);

/// <summary>The code behind each operation, each type of job and each type of long work.</summary>
internal sealed class Handlers
{
    private readonly Dictionary<Operation, Handler> _plain = [];
    private readonly Dictionary<Operation, StagedHandler> _staged = [];
    private readonly Dictionary<string, JobHandler> _jobs = [];
    private readonly Dictionary<string, ILongWorker> _longWork = [];

    public void Add(string operation, Handler handler) => _plain.Add(OperationCatalog.Get(operation), handler);

    public void AddStaged(string operation, StagedHandler handler) => _staged.Add(OperationCatalog.Get(operation), handler);

    /// <summary>Jobs are stored under their type: never rename one.</summary>
    public void AddJob(string type, JobHandler handler) => _jobs.Add(type, handler);

    /// <summary>Orders are stored under their type: never rename one.</summary>
    public void AddLongWork(string type, ILongWorker worker) => _longWork.Add(type, worker);

    public Handler? Plain(Operation operation) => _plain.GetValueOrDefault(operation);

    public StagedHandler? Staged(Operation operation) => _staged.GetValueOrDefault(operation);

    public JobHandler Job(string type) => _jobs[type];

    public ILongWorker LongWorker(string type) => _longWork[type];
}
