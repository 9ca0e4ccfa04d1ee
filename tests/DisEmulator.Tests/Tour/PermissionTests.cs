using System.Text;
using System.Text.RegularExpressions;

namespace DisEmulator.Tests.Tour;

public partial class PermissionTests(RecordedTour tour) : IClassFixture<RecordedTour>
{
    private const string Read = ", DIS_WORKSPACE_OBJECT_READ";

    public static TheoryData<string> Operations => [.. CoveragePage.Operations.Select(operation => operation.Name)];

    // What the tour's calls of these need for the objects that they reach on their way.
    private static readonly Dictionary<string, string> _forSecondObjects = new()
    {
        ["CreatePatch"] = Read,
        ["CreateExternalPublication"] = Read,
        ["UpdateExternalPublication"] = Read,
        ["CreateExternalPublicationValidation"] = Read,
        ["CreateTaskValidation"] = Read,
        ["CreateExportRequest"] = Read,
        ["CreateCopyObjectRequest"] = Read,
        ["CreateImportRequest"] = ", DIS_WORKSPACE_OBJECT_CREATE",
    };

    [Fact]
    public void Every_operation_is_classed_by_whether_it_reaches_a_second_object()
    {
        string[] classed = [.. SecondObjectClasses.Decided, .. SecondObjectClasses.Covered, .. SecondObjectClasses.Alone];
        var served = Gate.GateTests.Routed.Select(operation => operation.Name).ToList();

        Assert.True(!served.Except(classed).Any(), $"Add to one list of SecondObjectClasses: {string.Join(' ', served.Except(classed))}");
        Assert.Equal(served.Order(), classed.Order());
        Assert.Empty(_forSecondObjects.Keys.Except(SecondObjectClasses.Decided));
    }

    [Fact]
    public void An_operation_that_is_classed_as_alone_changes_one_object_at_most()
    {
        var kinds = DisEmulator.DataIntegration.Objects.ObjectKinds.All.Select(kind => kind.Name).ToHashSet();
        int Changed(StoreState one, StoreState other) =>
            one.Documents.Count(document => kinds.Contains(document.Kind) && other.Find(document.Kind, document.Scope, document.Key)?.Etag != document.Etag);

        var many = tour.Steps.Zip(tour.Steps.Skip(1), (step, next) => (step.Operation.Name, Count: Math.Max(Changed(step.Before, next.Before), Changed(next.Before, step.Before))))
            .Where(step => step.Count > 1).Select(step => step.Name).ToList();

        Assert.Contains("CreateImportRequest", many);
        Assert.Empty(many.Intersect(SecondObjectClasses.Alone));
    }

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task An_operation_needs_its_own_permission_and_no_other(string name)
    {
        var step = tour.Steps.First(step => step.Operation.Name == name);
        var permission = Assert.Single(step.Operation.Permissions).Name;
        await tour.RewindToAsync(step);

        await tour.Cloud.GrantAsync($"allow group team to manage all-resources in tenancy where request.permission != '{permission}'");
        (await step.SendAsync(tour.Cloud, "dana")).IsNotFound();

        var grant = $"allow group team to {{{permission}{_forSecondObjects.GetValueOrDefault(name)}}} in tenancy";
        var (status, effect) = await EffectAsync(step, "dana", grant);
        Assert.Equal(step.Operation.Route!.SuccessStatus, status);
        Assert.Equal((await EffectAsync(step, "admin", grant)).Effect, effect);
    }

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task An_operation_carries_a_value_for_each_of_its_variables(string name)
    {
        var step = tour.Steps.First(step => step.Operation.Name == name);
        await tour.RewindToAsync(step);

        var answer = await step.SendAsync(tour.Cloud, "admin");

        var decided = tour.Cloud.Cloud.Decisions.NewestFirst().Last(record => record.RequestId == answer["opc-request-id"] && record.Operation == step.Operation);
        Assert.Equal(step.Operation.Variables.Order(), decided.Request!.Value.Target.Select(variable => variable.Name).Order());
    }

    /// <summary>The answer and all that the call stored or removed, without what differs between any two calls.</summary>
    private async Task<(int Status, string Effect)> EffectAsync(Step step, string principal, string grant)
    {
        await tour.RewindToAsync(step);
        await tour.Cloud.GrantAsync(grant);
        var before = tour.Cloud.Cloud.Store.State;

        var answer = await step.SendAsync(tour.Cloud, principal);

        var after = tour.Cloud.Cloud.Store.State;
        static IEnumerable<string> OnlyIn(StoreState state, StoreState other, char mark) =>
            from document in state.Documents
            where other.Find(document.Kind, document.Scope, document.Key)?.Etag != document.Etag
            select $"{mark} {document.Kind} {Encoding.UTF8.GetString(document.Json.Span)}";
        var lines = OnlyIn(after, before, '+').Concat(OnlyIn(before, after, '-')).Append(answer.Text);
        return (answer.Status, string.Join('\n', lines.Select(line => Incidental().Replace(line, "_")).Order(StringComparer.Ordinal)));
    }

    [GeneratedRegex(@"ocid1\.[\w.-]+|[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}|\d{13}(_[0-9a-f]{8})?|\d{4}-[\dT:.-]+Z|[0-9A-F]{32}|admin|dana|[\w+/]{22}==|""size"":\d+|DURATION"":\{""simpleValue"":\d+")]
    private static partial Regex Incidental();
}
