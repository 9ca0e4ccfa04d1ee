namespace DisEmulator.Tests.DataIntegration;

public class TagLimitTests
{
    [Fact]
    public async Task Every_service_that_takes_tags_holds_them_to_the_same_limits()
    {
        await using var cloud = await TestCloud.StartAsync();
        var (compartmentId, freeformTags) = (cloud.Id("compartment", "dev"), Enumerable.Range(0, 11).ToDictionary(n => $"k{n}", _ => "v"));
        var body = new { name = "A", identifier = "A", displayName = "A", description = "A", compartmentId, freeformTags };

        foreach (var operation in "CreateWorkspace UpdateWorkspace CreateApplication CreateDisApplication CreateCompartment CreateBucket".Split(' '))
        {
            (await cloud.Admin.SendAsync(operation, operation == "CreateBucket" ? ["acmens"] : [], body)).IsError(400, "InvalidParameter", "has 11 tags");
        }

        // A project takes no tags, so to it they are an unknown member like any other.
        await cloud.Admin.OkAsync("CreateProject", body: body);
    }
}
