namespace DisEmulator.Gate;

/// <summary>Asks the policy engine, and records the answer. Every decision in the emulator is made here.</summary>
internal sealed class Gatekeeper(Mode mode, DecisionLog log, AccessHistory history)
{
    /// <summary>Returns if the call may go on, and throws the service's refusal if not.</summary>
    /// <param name="call">The call.</param>
    /// <param name="service">Says where the call is aimed.</param>
    /// <param name="isPreview">The call will be decided again, so only a refusal is recorded.</param>
    public void Pass(Call call, IService service, bool isPreview)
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
                Record(call, record);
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
    public bool Allows(Work work, Caller caller, Target target)
    {
        var record = Decide(work, caller, target.Operation ?? throw new ArgumentException("It names no operation.", nameof(target)), target);
        Record(work, record);
        if (!work.IsSeeding)
        {
            work.Cloud.Log.Decision(record, Lets(work, record));
        }

        return Lets(work, record);
    }

    /// <summary>Tells suggestions that a call made this workspace or compartment, which has another OCID in a program's next run.</summary>
    public void Created(Call call, string id)
    {
        if (!call.IsSeeding && call.Decision?.Request is { } request)
        {
            history.RecordCreation(request, id);
        }
    }

    /// <summary>What the policies say of a target that names its operation. It lets nothing through, and is not recorded.</summary>
    public static DecisionRecord Peek(Work work, Caller caller, Target target) => Decide(work, caller, target.Operation!, target);

    private static DecisionRecord Decide(Work work, Caller caller, Operation operation, Target target)
    {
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
    private bool Lets(Work work, DecisionRecord record) => record.IsAllowed || (mode == Mode.Audit && record.Request is not null && work.Witness is null);

    private void Record(Work work, DecisionRecord record)
    {
        work.Witness?.Add(record);
        if (!work.IsSeeding)
        {
            log.Add(record);
            if (record.Request is { } request && !work.IsBrowsing)
            {
                history.Record(request);
            }
        }
    }
}
