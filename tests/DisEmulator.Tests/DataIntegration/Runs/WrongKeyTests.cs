using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Runs;

public class WrongKeyTests
{
    [Fact]
    public async Task The_explanation_says_whose_key_was_given_in_place_of_a_published_tasks()
    {
        await using var bench = await RunBench.StartAsync();
        async Task<string> WhyAsync(Answer answer)
        {
            answer.IsNotFound();
            return (await new ControlClient(bench.Cloud.Server.Endpoint).GetDecisionsAsync(answer["opc-request-id"])).Single().Explanation;
        }

        var project = await bench.Admin.CreateAsync("CreateProject", Body("SALES"));
        var schedule = Body("S", "'scheduleRef': {'key': 'any'}", project);

        Assert.Matches("the key of the project SALES.*ListPublishedObjects.*No change to a policy", await WhyAsync(await bench.TryStartAsync(project)));
        Assert.Contains("the task DRAFT exists, and must be published", await WhyAsync(await bench.TryStartAsync(await bench.TaskAsync("DRAFT"))));
        Assert.Contains("the key of the project SALES", await WhyAsync(await bench.Admin.SendAsync("CreateTaskSchedule", [bench.Application], schedule)));
    }
}
