using DisEmulator.Tests.DataIntegration.Runs;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration.Schedules;

public class ScheduleListTests
{
    [Fact]
    public async Task Frequencies_in_filters_are_alternatives_and_other_fields_must_hold_too()
    {
        await using var bench = await RunBench.StartAsync();
        foreach (var (identifier, frequency) in new[] { ("H", "'HOURLY'"), ("D", "'DAILY'"), ("W", "'WEEKLY', 'days': ['MONDAY']") })
        {
            await bench.Admin.CreateAsync("CreateSchedule", Body(identifier, $"'frequencyDetails': {{'modelType': {frequency}}}"), bench.Application);
        }

        async Task<string> ListAsync(string query) =>
            string.Concat((await bench.Admin.ListAsync("ListSchedules", [bench.Application], query)).Select(one => one.Text("identifier")).Order());

        Assert.Equal("H", await ListAsync("filter=frequencyDetails eq HOURLY"));
        Assert.Equal("DH", await ListAsync("filter=frequencyDetails eq HOURLY&frequencyDetails eq DAILY"));
        Assert.Equal("D", await ListAsync("filter=frequencyDetails eq HOURLY&filter=frequencyDetails eq DAILY&filter=identifier eq D"));
    }
}
