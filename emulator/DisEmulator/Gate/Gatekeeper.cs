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
    /// <returns>The call's first target.</returns>
    public static Target Pass(Call call, IService service, bool isPreview)
    {
        call.Normalize();
        var targets = service.Locate(call);
        if (targets.Count == 0)
        {
            throw service.Refusal(call, "the call is aimed at nothing");
        }

        foreach (var target in targets)
        {
            Pass(call, service, target, isPreview);
        }

        return targets[0];
    }

    /// <summary>The same for one target.</summary>
    public static void Pass(Call call, IService service, Target target, bool isPreview)
    {
        var record = Decide(call, call.Caller, target.Operation ?? call.Operation, target);
        if (!isPreview || !Lets(call, record))
        {
            record.Call = KeptCall.Of(call, record.IsAllowed);
            call.Actor.Decisions.Add(record);
            call.Decided(record);
        }

        if (!Lets(call, record))
        {
            throw service.Refusal(call, null);
        }

        if (record.IsAllowed)
        {
            Warn(call, target);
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
        work.Log.Decision(record, Lets(work, record), work.State);
        if (record.IsAllowed)
        {
            Warn(work, target);
        }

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

    /// <summary>Whether <see cref="Allows"/> would let it through. Nothing is recorded.</summary>
    public static bool WouldAllow(Work work, Caller caller, Target target) => Lets(work, Peek(work, caller, target));

    /// <summary>
    /// Aims at something whose compartment the emulator was never told of: at the first compartment of the target's tenancy in
    /// which the caller is allowed, and else at the root, where a grant holds wherever the thing is.
    /// </summary>
    /// <param name="work">Gives the policies.</param>
    /// <param name="caller">Who will be decided.</param>
    /// <param name="target">In any compartment of the tenancy.</param>
    /// <param name="unknown">What the log calls the thing.</param>
    public static Target Anywhere(Work work, Caller caller, Target target, string unknown) => work.Directory.Engine.TenancyOf(target.CompartmentId) is { } tenancy
        ? tenancy.Compartments.Select(compartment => compartment.Id).Prepend(tenancy.Id)
            .Select(id => target with { CompartmentId = id, Unknown = unknown })
            .FirstOrDefault(there => Peek(work, caller, there).IsAllowed) ?? target with { CompartmentId = tenancy.Id }
        : target;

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

    private static void Warn(Work work, Target target)
    {
        if (target.Unknown is { } unknown)
        {
            work.Log.Warning($"The emulator was never told of {unknown}, so the permission in {work.Directory.Engine.PathOf(target.CompartmentId)} "
                + "is accepted for it. The cloud needs that permission in the compartment that really holds it.");
        }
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
