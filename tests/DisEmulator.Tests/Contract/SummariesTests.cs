using System.Buffers;
using System.Text;
using System.Text.Json;
using DisEmulator.Contract;

namespace DisEmulator.Tests.Contract;

public sealed class SummariesTests
{
    [Theory]
    [InlineData("ProjectSummary", "{}", "{}")]
    [InlineData(
        "ProjectSummary",
        """{"other":{"name":[1]},"name":"a\"é","objectVersion":2,"metadata":{"other":[{}]}}""",
        """{"name":"a\"é","objectVersion":2,"metadata":{"other":[{}]}}""")]
    [InlineData("ProjectSummary", """{ "n\u0061me" : "a" }""", """{"name":"a"}""")]
    [InlineData("WorkspaceSummary", """{"key":"k","vcnId":"v"}""", """{"key":"k"}""")]
    [InlineData(
        "TaskSummary",
        """{"parentRef":{"modelType":"SQL_TASK"},"jsonData":"x","script":{},"modelType":"REST_TASK"}""",
        """{"parentRef":{"modelType":"SQL_TASK"},"jsonData":"x","modelType":"REST_TASK"}""")]
    public void ASummaryHasTheKeyAndWhatItsModelDeclares(string model, string stored, string expected) =>
        Assert.Equal(expected, Summarize(model, stored));

    [Fact]
    public void LongNamesAndDeepValuesArePassedOver()
    {
        var stored = $"{{\"{new string('n', 5000)}\":{new string('[', 500)}{new string(']', 500)},\"name\":\"a\"}}";

        Assert.Equal("""{"name":"a"}""", Summarize("ProjectSummary", stored));
    }

    private static string Summarize(string model, string stored)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(buffer))
        {
            Summaries.Write(writer, Encoding.UTF8.GetBytes(stored), ApiContract.Model(model));
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }
}
