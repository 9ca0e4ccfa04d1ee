using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

public sealed class CatalogAgreementTests
{
    [Fact]
    public void The_catalog_and_the_contract_have_the_same_routes() => Assert.Equal(
        ApiContract.Operations.Select(operation => $"{operation.Name} {operation.Method} {operation.Path}").Order(),
        OperationCatalog.All.Where(operation => operation.Route is not null)
            .Select(operation => $"{operation.Name} {operation.Route!.Method} {operation.Route.Path.Replace("{*", "{")}").Order());
}
