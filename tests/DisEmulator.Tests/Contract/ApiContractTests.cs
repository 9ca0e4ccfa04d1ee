using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

public sealed class ApiContractTests
{
    [Fact]
    public void DataIntegrationHasAllItsOperations() =>
        Assert.Equal(163, ApiContract.Operations.Count(operation => operation.Path.StartsWith("/20200430/", StringComparison.Ordinal)));

    [Fact]
    public void AnOperationKnowsItsRouteModelsAndHeaders()
    {
        var create = ApiContract.Operation("CreateProject")!;

        Assert.Equal(("POST", "/20200430/workspaces/{workspaceId}/projects"), (create.Method, create.Path));
        Assert.Equal(("CreateProjectDetails", "Project"), (create.Body?.Name, create.Response?.Name));
        Assert.True(create.BodyIsRequired && create.TakesHeader("opc-retry-token") && create.ReturnsHeader("etag"));
        Assert.False(create.TakesHeader("if-match") || create.ReturnsHeader("opc-work-request-id"));
    }

    [Theory]
    [InlineData("ListProjects", "ProjectSummary", false)]
    [InlineData("ListWorkspaces", "WorkspaceSummary", true)]
    [InlineData("ListBuckets", "BucketSummary", true)]
    [InlineData("GetProject", null, false)]
    public void AListKnowsItsItem(string name, string? item, bool isBare)
    {
        var operation = ApiContract.Operation(name)!;

        Assert.Equal((item, isBare), (operation.Item?.Name, operation.ResponseIsArray));
    }

    [Theory]
    [InlineData("")]
    [InlineData("Create")]
    [InlineData("createProject")]
    [InlineData("method")]
    public void OnlyAnExactNameFindsAnOperation(string name) => Assert.Null(ApiContract.Operation(name));

    [Fact]
    public void EveryModelThatIsNamedExists()
    {
        var members = ApiContract.Models.SelectMany(model => model.Members.Values);
        var responses = ApiContract.Operations.Select(operation => operation.ResponseType).OfType<ContractType>();

        Assert.All(
            members.Concat(responses).Select(Innermost).Where(type => type.Kind == TypeKind.Model),
            type => Assert.NotNull(type.Model));

        static ContractType Innermost(ContractType type) => type.Element is null ? type : Innermost(type.Element);
    }

    [Fact]
    public void EverySubtypeIsFoundFromItsBaseAndInheritsItsMembers() =>
        Assert.All(ApiContract.Models.Where(model => model.Base is not null), subtype =>
        {
            Assert.Same(subtype, subtype.Base!.Concrete(subtype.DiscriminatorValue));
            Assert.Empty(subtype.Base.Members.Keys.Except(subtype.Members.Keys));
        });

    [Fact]
    public void APolymorphicMemberHasItsBaseModelWhereTheSdkDeclaresOneSubtype() =>
        Assert.Equal("AuthConfig", ApiContract.Model("CreateTaskFromRestTask").Members["authConfig"].Model?.Name);
}
