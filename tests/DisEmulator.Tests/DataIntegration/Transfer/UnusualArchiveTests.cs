using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Transfer.Transfers;

namespace DisEmulator.Tests.DataIntegration.Transfer;

public sealed class UnusualArchiveTests() : CloudTest(Scenario)
{
    [Fact]
    public async Task Folders_of_any_depth_export_and_import_again()
    {
        const int Depth = 300;

        // With such names, the paths of all the folders would not fit into a request.
        string Folder(int level) => Archived("FOLDER", $"F{level}", $"F{level - 1}").Replace("'name': '", $"'name': '{new string('n', 900)}", StringComparison.Ordinal);
        await Admin.UploadAsync(Archive([.. Enumerable.Range(1, Depth).Reverse().Select(Folder), Archived("USER_PROJECT", "F0")]));
        var project = (await Admin.ImportAsync()).NewKey("F0");
        await Admin.ExportAsync($"'objectKeys': ['{project}'], 'isObjectOverwriteEnabled': true");

        var imported = await Cloud.As("admin", "other").ImportAsync();

        Assert.Equal(("SUCCESSFUL", Depth + 1), (imported.Text("status"), imported.Integer("totalImportedObjectCount")));
    }

    [Fact]
    public async Task A_flow_whose_node_has_an_operators_type_imports_again()
    {
        var flow = await Admin.CreateAsync("CreateDataFlow", Designs.Body("F", "'nodes': [{'modelType': 'SOURCE_OPERATOR'}]"));
        await Admin.ExportAsync($"'objectKeys': ['{flow}']");

        Assert.Contains("F:CREATED", (await Cloud.As("admin", "other").ImportAsync()).Actions());
    }

    [Theory]
    [InlineData("./top/", "/Objects/")]
    [InlineData("/top/", "./Objects/")]
    [InlineData(".\\top\\", "Objects//")]
    public async Task Paths_are_read_however_a_tool_spelt_them(string top, string objects)
    {
        await Admin.UploadAsync(Zip(
            [("./", ""), ($"{top}manifest.json", $"{{'version': 'V1', 'objects': ['{objects}p.json']}}"), ($"{top}Objects/p.json", Archived("USER_PROJECT", "P"))]));

        Assert.Equal("P:CREATED", (await Admin.ImportAsync()).Actions());
    }

    [Theory]
    [InlineData(12, "bzip2")]
    [InlineData(14, "LZMA")]
    public async Task A_method_that_cannot_be_read_is_named(byte method, string name)
    {
        var zip = Archive();
        zip[8] = zip[zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 10] = method;
        await Admin.UploadAsync(zip);

        (await Admin.ImportAsync()).FailedWith($"'top/manifest.json' is compressed with {name}");
    }
}
