namespace DisEmulator.Tests.Tour;

public class PermissionTests(RecordedTour tour) : IClassFixture<RecordedTour>
{
    public static TheoryData<string> Operations =>
        [.. OperationCatalog.All.Where(operation => operation is { Service: OciService.DataIntegration, Route: not null }).Select(operation => operation.Name)];

    [Theory]
    [MemberData(nameof(Operations))]
    public async Task An_operation_needs_its_own_permission_and_no_other(string name)
    {
        var step = tour.Steps.First(step => step.Operation.Name == name);
        var permission = Assert.Single(step.Operation.Permissions).Name;
        await tour.RewindToAsync(step);

        await tour.Cloud.GrantAsync($"allow group team to manage all-resources in tenancy where request.permission != '{permission}'");
        (await step.SendAsync(tour.Cloud, "dana")).IsNotFound();

        await tour.Cloud.GrantAsync($"allow group team to {{{permission}}} in tenancy");
        Assert.Equal(step.Operation.Route!.SuccessStatus, (await step.SendAsync(tour.Cloud, "dana")).Status);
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
}
