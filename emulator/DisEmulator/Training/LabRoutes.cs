using DisEmulator.Control;
using DisEmulator.SeedData;
using DisEmulator.Training.Checking;

namespace DisEmulator.Training;

/// <summary>What a learner does: read a lab, start it, write statements, have them checked, and see the model answer.</summary>
internal static class LabRoutes
{
    public static void Map(ControlRoutes routes)
    {
        routes.Scoped("GET", "labs", request => List(Learner.Of(request)));
        routes.Scoped("GET", "labs/{id}", request => Show(Learner.Of(request)));
        routes.Scoped("POST", "labs/{id}/start", request => StartAsync(Learner.Of(request)));
        routes.Scoped("PUT", "labs/{id}/statements", SaveAsync);
        routes.Scoped("POST", "labs/{id}/check", CheckAsync);
        routes.Scoped("POST", "labs/{id}/answer", RevealAsync);
    }

    private static JsonObject List(Learner learner) => new()
    {
        ["sandbox"] = learner.Sandbox?.Name,
        ["currentLab"] = learner.Sandbox?.CurrentLabId,
        ["items"] = Learner.LabsOf(learner.Request.Cloud).Select(lab => LabJson.Summary(lab, learner.Sandbox)).ToJsonArray(),
    };

    private static JsonObject Show(Learner learner) => LabJson.Whole(learner.FindStarted() ?? learner.Offered(), learner.Sandbox, learner.State);

    private static async Task<Reply> StartAsync(Learner learner)
    {
        var lab = learner.Offered();
        var sandbox = await Sandboxes.StartAsync(learner.Request.Cloud, await learner.SandboxOrNewAsync(), lab);
        return Reply.Of(LabJson.Whole(lab.WithSeed(sandbox.Seat.Seed), sandbox, learner.Request.State));
    }

    private static async Task<Reply> SaveAsync(ControlRequest request)
    {
        var body = await request.ReadBodyAsync("statements", "partnerStatements");
        var (sandbox, lab) = Learner.Of(request).Started();
        var changes = lab.Start.Tenancies.Zip(["statements", "partnerStatements"])
            .Where(pair => body.Json[pair.Second] is not null)
            .Select(pair => (Tenancy: pair.First, Statements: GivenStatements.Read(body.Json, pair.Second, lab, pair.First)))
            .ToList();
        if (changes.Count == 0)
        {
            throw Errors.MissingParameter("statements");
        }

        var (warnings, state) = await request.Cloud.Store.WriteAsync(transaction =>
        {
            var work = new Work(request.Cloud, "") { Transaction = transaction };
            return sandbox.In(transaction).CurrentLabId == lab.Id
                ? (changes.SelectMany(change => LabPolicy.Save(work, change.Tenancy, change.Statements)).ToJsonArray(), transaction.State)
                : throw Errors.IncorrectState("Another lab was started meanwhile.");
        });
        var json = LabJson.Whole(lab, sandbox, state);
        json["warnings"] = warnings;
        return Reply.Of(json);
    }

    private static async Task<Reply> CheckAsync(ControlRequest request)
    {
        var learner = Learner.Of(request);
        var (sandbox, lab) = learner.Started();
        using var rehearsal = new Rehearsal(request.Cloud, lab, sandbox.Seat);
        var results = rehearsal.CheckIdentityOf(learner.State);
        var passed = results.All(result => result.Passed);
        var recorded = await request.Cloud.Store.WriteAsync(transaction => sandbox.Record(transaction, lab.Id, progress => progress with
        {
            Status = passed ? LabProgress.Passed : progress.Status,
            PassedAt = progress.PassedAt ?? (passed ? transaction.Now : null),
            Attempts = progress.Attempts + 1,
            ChecksPassed = results.Count(result => result.Passed),
            ChecksTotal = results.Count,
        }));
        return Reply.Of(new LabResult { Passed = passed, Progress = recorded.ProgressIn(lab.Id), Checks = results }.ToJson(ControlJson.Default.LabResult));
    }

    // An instructor who looks at the answer in a learner's sandbox leaves no mark on their progress.
    private static async Task<Reply> RevealAsync(ControlRequest request)
    {
        var (sandbox, lab) = Learner.Of(request).Started();
        if (!request.Scope.IsEverything || Lookup.Same(sandbox.Name, Learner.OwnSandbox))
        {
            await request.Cloud.Store.WriteAsync(transaction => sandbox.Record(transaction, lab.Id, progress => progress with { SawAnswer = true }));
        }

        var (statements, partnerStatements, explanation) = lab.Answer;
        return Reply.Of(new LabSolution { Statements = statements, PartnerStatements = partnerStatements, Explanation = explanation }.ToJson(ControlJson.Default.LabSolution));
    }
}
