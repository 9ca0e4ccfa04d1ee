using System.Globalization;
using DisEmulator.Calls;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>The run that a chain of runs began with. It bounds tasks that start each other, which at the instant pace would never end.</summary>
/// <param name="FirstRunKey">That run's key.</param>
/// <param name="Calls">How many REST calls lie between that run and this one.</param>
internal sealed record RunOrigin(string FirstRunKey, int Calls)
{
    /// <summary>On every call that a REST task makes. The control API refuses whatever carries it.</summary>
    public const string Header = "x-emulator-run";

    public const int MaxCalls = 10;
    public const int MaxRuns = 2_000;

    private const string CountKind = "runCount";

    public static RunOrigin Of(Run run) => Parse(run.Hidden.Text("origin")) ?? new(run.Key, 0);

    public static RunOrigin? Parse(string? text) =>
        text?.Split(';') is [var key, var calls] && Guid.TryParseExact(key, "D", out _) && ushort.TryParse(calls, CultureInfo.InvariantCulture, out var count)
            ? new(key, count)
            : null;

    public static void Forget(Work work, Document workspace, string runKey)
    {
        if (work.State.Find(CountKind, workspace.Key, runKey) is { } count)
        {
            work.Transaction.Remove(count);
        }
    }

    /// <summary>Counts one more run in the chain.</summary>
    /// <exception cref="ServiceException">The chain is too long or too wide.</exception>
    public void Count(Work work, Document workspace)
    {
        var runs = (work.State.Find(CountKind, workspace.Key, FirstRunKey)?.Read().Integer("runs") ?? 0) + 1;
        if (Calls > MaxCalls || runs > MaxRuns)
        {
            throw Errors.LimitExceeded(Calls > MaxCalls
                ? $"REST tasks have started each other {MaxCalls} times in a row, which is the emulator's limit. Does one start itself?"
                : $"One run has led to {MaxRuns} others, which is the emulator's limit.");
        }

        var json = new JsonObject { ["runs"] = runs }.ToUtf8();
        work.Transaction.Put(new Document { Kind = CountKind, Scope = workspace.Key, Key = FirstRunKey, TenancyId = workspace.TenancyId, Json = json });
    }

    public RunOrigin AfterCall() => this with { Calls = Calls + 1 };

    public override string ToString() => $"{FirstRunKey};{Calls}";
}
