using DisEmulator.Calls;
using DisEmulator.Wire;

namespace DisEmulator.Gate;

/// <summary>Asks the policy engine, and gives the answer to the work's actor. Every decision in the emulator is made here.</summary>
internal static class Gatekeeper
{
    /// <summary>Returns if the call may go on, and throws the service's refusal if not.</summary>
    /// <param name="call">The call.</param>
    /// <param name="service">Says where the call is aimed.</param>
    /// <param name="isPreview">The call will be decided again, so only a refusal is recorded.</param>
    public static void Pass(Call call, IService service, bool isPreview)
    {
        call.Normalize();
        var targets = service.Locate(call);
        if (targets.Count == 0)
        {
            throw service.Refusal(call, "the call is aimed at nothing");
        }

        foreach (var target in targets)
        {
            var record = Decide(call, call.Caller, target.Operation ?? call.Operation, target);
            if (!isPreview || !Lets(call, record))
            {
                call.Actor.Decisions.Add(record);
                call.Decided(record);
            }

            if (!Lets(call, record))
            {
                throw service.Refusal(call, null);
            }
        }
    }

    /// <summary>Decides what the service does for a caller, such as reading a bucket as the workspace.</summary>
    /// <param name="work">Its request id is the one that the decision is logged under.</param>
    /// <param name="caller">Whom the service acts as.</param>
    /// <param name="target">From <see cref="Target.For"/>, so that it names the operation.</param>
    public static bool Allows(Work work, Caller caller, Target target)
    {
        var record = Decide(work, caller, target.Operation ?? throw new ArgumentException("It names no operation.", nameof(target)), target);
        work.Actor.Decisions.Add(record);
        work.Log.Decision(record, Lets(work, record));

        return Lets(work, record);
    }

    /// <summary>Tells suggestions that a call made this workspace or compartment, which has another OCID in a program's next run.</summary>
    public static void Created(Call call, string id)
    {
        if (call.Decision?.Request is { } request)
        {
            call.Actor.Decisions.AddCreation(request, id);
        }
    }

    /// <summary>What the policies say of a target that names its operation. It lets nothing through, and is not recorded.</summary>
    public static DecisionRecord Peek(Work work, Caller caller, Target target) => Decide(work, caller, target.Operation!, target);

    /// <summary>The record of an answered call. A 401, or a 404 that no policy caused, is as silent as a refusal, so it is kept too.</summary>
    /// <param name="actor">Gets the record, if it has not yet.</param>
    /// <param name="decided">The gate's decision, if the call got that far.</param>
    /// <param name="error">The answer, if it is an error.</param>
    /// <param name="undecided">Makes the record of a call that did not.</param>
    public static DecisionRecord Conclude(Actor actor, DecisionRecord? decided, ServiceException? error, Func<DecisionRecord> undecided)
    {
        var record = decided ?? undecided();
        record.Failure ??= error is { Status: 401 or 404 } ? error.Cause : null;
        if (decided is null && record.Failure is not null)
        {
            actor.Decisions.Add(record);
        }

        return record;
    }

    private static DecisionRecord Decide(Work work, Caller caller, Operation operation, Target target)
    {
        // A draft is committed only while the policies of both ends are still these.
        work.State.Reads?.AddProjected(caller.TenancyId);
        work.State.Reads?.AddProjected(target.CompartmentId);

        var directory = work.Directory;
        var principal = caller.In(directory);
        if (principal is null || directory.Engine.TenancyOf(target.CompartmentId) is null)
        {
            var cause = principal is null ? $"{caller.Name} no longer exists" : $"no compartment '{target.CompartmentId}' exists";
            return new DecisionRecord(work.RequestId, work.Now, directory, caller, operation) { Failure = cause };
        }

        var request = new AccessRequest
        {
            Principal = principal,
            Operation = operation,
            CompartmentId = target.CompartmentId,
            Target = target.Variables,
            Permission = target.Permission,
            Time = work.Now,
            SourceAddress = caller.Address,
        };
        return new DecisionRecord(work.RequestId, request.Time, directory, caller, operation)
        {
            Request = request,
            Decision = directory.Engine.Decide(request),
        };
    }

    // Audit mode overrides the policies alone: a call that could not be decided still fails.
    private static bool Lets(Work work, DecisionRecord record) => record.IsAllowed || (work.Actor.Mode == Mode.Audit && record.Request is not null);
}
