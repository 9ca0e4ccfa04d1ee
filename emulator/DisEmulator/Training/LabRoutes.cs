using DisEmulator.Calls;
using DisEmulator.Control;
using DisEmulator.Gate;
using DisEmulator.SeedData;
using DisEmulator.Store;
using DisEmulator.Training.Checking;
using DisEmulator.Wire;

namespace DisEmulator.Training;

/// <summary>What a learner does: read a lab, start it, write statements, have them checked, and see the model answer.</summary>
internal sealed class LabRoutes(Lazy<IReadOnlyList<Lab>> labs, DocumentStore store, Sandboxes sandboxes, Rehearsals rehearsals, Dispatcher dispatcher, Actor actor)
{
    public void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "labs", request => List(Learner.Of(request)));
        routes.Scoped("GET", "labs/{id}", request => Show(Learner.Of(request)));
        routes.Scoped("GET", "labs/{id}/history", request => History(Learner.Of(request)));
        routes.Scoped("POST", "labs/{id}/start", request => StartAsync(Learner.Of(request)));
        routes.Scoped("PUT", "labs/{id}/statements", SaveAsync);
        routes.Scoped("POST", "labs/{id}/check", CheckAsync);
        routes.Scoped("POST", "labs/{id}/answer", RevealAsync);
    }

    private JsonObject List(Learner learner) => new()
    {
        ["sandbox"] = learner.Sandbox?.Name,
        ["currentLab"] = learner.Sandbox?.CurrentLabId,
        ["items"] = labs.Value.Select(lab => LabJson.Summary(lab, learner.Sandbox)).ToJsonArray(),
    };

    private JsonObject Show(Learner learner) => LabJson.Whole(learner.FindStarted() ?? learner.Offered(labs.Value), learner.Sandbox, learner.State);

    // A lab that the server no longer offers keeps its answers.
    private JsonObject History(Learner learner)
    {
        var (sandbox, state) = (learner.Sandbox, learner.State);
        var id = sandbox?.StartedLabIds.FirstOrDefault(started => Lookup.Same(started, learner.Request.Path("id"))) ?? learner.Offered(labs.Value).Id;
        return new JsonObject
        {
            ["current"] = learner.FindStarted() is { } lab ? LabWork.In(state, sandbox!, lab) : null,
            ["items"] = (sandbox is null ? [] : KeptAnswers.Of(state, sandbox, id)).ToJsonArray(),
        };
    }

    private async Task<Reply> StartAsync(Learner learner)
    {
        var lab = learner.Offered(labs.Value);
        List<string> warnings = [];
        void Resume(Transaction transaction, IReadOnlyList<ScenarioTenancy> tenancies, JsonObject answer) =>
            warnings = LabWork.Restore(dispatcher, new Work(actor, "") { Transaction = transaction }, tenancies, answer);

        var isFresh = learner.Request.QueryFlag("fresh") == true;
        var sandbox = await sandboxes.StartAsync(await learner.SandboxOrNewAsync(sandboxes), lab, isFresh ? null : Resume);
        var json = LabJson.Whole(lab.WithSeed(sandbox.Seat.Seed), sandbox, learner.Request.State);
        json["warnings"] = warnings.ToJsonArray();
        return Reply.Of(json);
    }

    private async Task<Reply> SaveAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("statements", "partnerStatements");
        var (sandbox, lab) = Learner.Of(request).Started(labs.Value);
        var changes = lab.Start.Tenancies.Zip(["statements", "partnerStatements"])
            .Where(pair => body.Json[pair.Second] is not null)
            .Select(pair => (Tenancy: pair.First, Statements: GivenStatements.Read(body.Json, pair.Second, lab, pair.First)))
            .ToList();
        if (changes.Count == 0)
        {
            throw Errors.MissingParameter("statements");
        }

        var (warnings, state) = await store.WriteAsync(transaction =>
        {
            var work = new Work(actor, "") { Transaction = transaction };
            return sandbox.In(transaction).CurrentLabId == lab.Id
                ? (changes.SelectMany(change => LabPolicy.Save(dispatcher, work, change.Tenancy, change.Statements)).ToJsonArray(), transaction.State)
                : throw Errors.IncorrectState("Another lab was started meanwhile.");
        });
        var json = LabJson.Whole(lab, sandbox, state);
        json["warnings"] = warnings;
        return Reply.Of(json);
    }

    private async Task<Reply> CheckAsync(ControlRequest request)
    {
        var learner = Learner.Of(request);
        var (sandbox, lab) = learner.Started(labs.Value);
        using var rehearsal = rehearsals.Begin(lab, sandbox.Seat);
        var results = rehearsal.CheckIdentityOf(learner.State);
        var passed = results.All(result => result.Passed);
        var recorded = request.QueryFlag("dryRun") == true ? sandbox : await store.WriteAsync(transaction =>
        {
            var counted = sandbox.Record(transaction, lab.Id, progress => progress with
            {
                Status = passed ? LabProgress.Passed : progress.Status,
                PassedAt = progress.PassedAt ?? (passed ? transaction.Now : null),
                Attempts = progress.Attempts + 1,
                ChecksPassed = results.Count(result => result.Passed),
                ChecksTotal = results.Count,
            });
            KeptAnswers.AddChecked(transaction, counted, lab.Id, LabWork.In(learner.State, sandbox, lab), results);
            return counted;
        });
        return Reply.Of(new LabResult { Passed = passed, Progress = recorded.ProgressIn(lab.Id), Checks = results }.ToJson(ControlJson.Default.LabResult));
    }

    // An instructor who looks at the answer in a learner's sandbox leaves no mark on their progress.
    private async Task<Reply> RevealAsync(ControlRequest request)
    {
        var (sandbox, lab) = Learner.Of(request).Started(labs.Value);
        if (!request.Scope.IsEverything || Lookup.Same(sandbox.Name, Learner.OwnSandbox))
        {
            await store.WriteAsync(transaction => sandbox.Record(transaction, lab.Id, progress => progress with { SawAnswer = true }));
        }

        var (statements, partnerStatements, explanation) = lab.Answer;
        return Reply.Of(new LabSolution { Statements = statements, PartnerStatements = partnerStatements, Explanation = explanation }.ToJson(ControlJson.Default.LabSolution));
    }
}
