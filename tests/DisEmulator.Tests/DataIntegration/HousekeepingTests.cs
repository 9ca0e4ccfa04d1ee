using DisEmulator.Calls.Jobs;
using DisEmulator.Tests.DataIntegration.Applications;
using DisEmulator.Tests.DataIntegration.Design;
using static DisEmulator.Tests.DataIntegration.Design.Designs;

namespace DisEmulator.Tests.DataIntegration;

/// <summary>What must not be kept: a secret, a tag beyond the limits, a job of something deleted.</summary>
public sealed class HousekeepingTests : CloudTest
{
    [Theory]
    [InlineData("CreateDataAsset", "'modelType': 'ORACLE_DATA_ASSET', 'defaultConnection': 'etl/hunter2'")]
    [InlineData("CreateConnection", "'modelType': 'ORACLEDB_CONNECTION', 'passwordSecret': 'hunter2'")]
    [InlineData("CreateConnection", "'modelType': 'ORACLEDB_CONNECTION', 'connectionProperties': 'password=hunter2'")]
    [InlineData("CreateDataFlow", "'parameters': [{'typeName': 'model.AbstractConnection', 'rootObjectDefaultValue': {'password': 'hunter2'}}]")]
    [InlineData("CreatePipeline", "'parameters': [{'typeName': 'model.AbstractDataAsset', 'defaultValue': {'defaultConnection': {'password': 'hunter2'}}}]")]
    public async Task A_password_in_an_odd_place_is_neither_answered_nor_logged(string operation, string members)
    {
        var answer = await Admin.SendAsync(operation, body: Body("X", members));

        Assert.True(answer.Status == 200 || answer.Text.Contains("not a string", StringComparison.Ordinal), answer.Text);
        Assert.DoesNotContain("hunter2", answer.Text + Cloud.Log);
    }

    [Theory]
    [InlineData("UpdateWorkspace")]
    [InlineData("CreateApplication")]
    public async Task Tags_keep_to_the_clouds_limits(string operation) =>
        (await Admin.SendAsync(operation, body: Body("X", "'freeformTags': {'a b': 'c'}"))).IsError(400, "InvalidParameter", "freeformTags");

    [Theory]
    [InlineData("DeleteApplication")]
    [InlineData("DeleteWorkspace")]
    public async Task No_turn_of_a_task_schedule_outlasts_its_application(string operation)
    {
        var (application, task) = (await Admin.NewApplicationAsync("A"), await Admin.NewSqlTaskAsync("T"));
        await Admin.PublishAsync(application, task);
        var schedule = await Admin.CreateAsync("CreateSchedule", Body("S", "'frequencyDetails': {'modelType': 'DAILY', 'interval': 1}"), application);
        await Admin.CreateAsync("CreateTaskSchedule", Body("TS", $"'isEnabled': true, 'scheduleRef': {{'key': '{schedule}'}}", task), application);
        int Jobs() => Cloud.Cloud.Store.State.Set(Agenda.Kind).All.Count(job => job.Parent.Contains(application, StringComparison.Ordinal));
        Assert.Equal(1, Jobs());

        await Admin.OkAsync(operation, operation == "DeleteApplication" ? [application] : []);

        Assert.Equal(0, Jobs());
    }
}
