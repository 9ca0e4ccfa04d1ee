namespace DisEmulator.Policy.Tests.Catalog;

public sealed class CatalogTests
{
    [Fact]
    public void Data_Integration_has_163_routes_of_which_92_are_documented()
    {
        var served = OperationCatalog.All.Where(operation => operation is { Service: OciService.DataIntegration, Route: not null }).ToList();

        Assert.Equal((163, 92), (served.Count, served.Count(operation => !operation.IsInferred)));
    }

    [Theory]
    [InlineData("UpdateTaskRun", PermissionRule.All, "DIS_WORKSPACE_OBJECT_UPDATE")]
    [InlineData("ExecuteTask", PermissionRule.All, "DIS_WORKSPACE_EXECUTE")]
    [InlineData("AddUserToGroup", PermissionRule.All, "USER_UPDATE GROUP_UPDATE")]
    [InlineData("HeadObject", PermissionRule.Any, "OBJECT_INSPECT OBJECT_READ")]
    [InlineData("putobject", PermissionRule.ByState, "OBJECT_CREATE OBJECT_OVERWRITE")]
    [InlineData("GetNamespace", PermissionRule.None, "")]
    public void An_operation_names_its_permissions(string name, PermissionRule rule, string permissions) =>
        Assert.Equal((rule, permissions), (OperationCatalog.Get(name).Rule, string.Join(' ', OperationCatalog.Get(name).Permissions)));

    [Theory]
    [InlineData("GetWorkspace", "TARGET.workspace.createdby", true)]
    [InlineData("CreateWorkspace", "target.workspace.id", false)]
    [InlineData("ListApplications", "target.application.key", false)]
    [InlineData("CreateTaskRun", "target.application.key", true)]
    [InlineData("GetObject", "target.bucket.tag.ops.stage", true)]
    [InlineData("GetObject", "target.bucket.tag.", false)]
    [InlineData("GetWorkspace", "target.resource.tag.ops.stage", false)]
    public void An_operation_carries_only_its_own_variables(string name, string variable, bool carried) =>
        Assert.Equal(carried, OperationCatalog.Get(name).Carries(variable));

    [Fact]
    public void Allowing_a_verb_gives_those_below_and_denying_it_takes_those_above()
    {
        var objects = ResourceCatalog.FindType("objects")!;

        Assert.Equal("OBJECT_INSPECT OBJECT_READ", string.Join(' ', objects.Grants(Verb.Read)));
        Assert.Equal(objects.Permissions.Skip(2), objects.Denies(Verb.Use));
    }

    [Fact]
    public void All_resources_holds_each_permission_once() =>
        Assert.Equal(Enumerable.Range(0, ResourceCatalog.Permissions.Count), ResourceCatalog.AllResources.Permissions.Select(p => p.Index).Order());

    [Theory]
    [InlineData("us-ashburn-1", "IAD")]
    [InlineData("fra", "FRA")]
    [InlineData("atlantis-1", null)]
    public void A_region_has_a_key(string name, string? key) => Assert.Equal(key, Regions.KeyOf(name));
}
