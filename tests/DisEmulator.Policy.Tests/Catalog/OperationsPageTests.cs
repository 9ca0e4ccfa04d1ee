using System.Runtime.CompilerServices;

namespace DisEmulator.Policy.Tests.Catalog;

public sealed class OperationsPageTests
{
    [Fact]
    public void The_page_of_operations_is_current()
    {
        var path = PagePath();
        if (Environment.GetEnvironmentVariable("WRITE_DOCS") == "true")
        {
            File.WriteAllText(path, OperationsPage.Write());
        }

        Assert.True(OperationsPage.Write() == File.ReadAllText(path).ReplaceLineEndings("\n"), "docs/operations.md is stale. Run `make docs`.");
    }

    private static string PagePath([CallerFilePath] string source = "") => Path.Combine(Path.GetDirectoryName(source)!, "../../../docs/operations.md");
}
