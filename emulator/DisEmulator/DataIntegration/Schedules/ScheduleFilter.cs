using DisEmulator.Calls;
using DisEmulator.DataIntegration.Runs;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Schedules;

/// <summary>The <c>filter</c> of ListSchedules, which the API declares and the SDKs lack. Several frequencies are alternatives.</summary>
internal static class ScheduleFilter
{
    private const string ByFrequency = "frequencyDetails eq ";

    public static List<Func<Document, bool>> In(Call call)
    {
        // The API's own example leaves "filter=" out before the second frequency.
        var filters = call.QueryValues("filter").Concat(call.Query.Keys.Where(IsByFrequency)).ToLookup(IsByFrequency);
        var frequencies = filters[true].Select(text => text[ByFrequency.Length..].Trim(' ', '\'', '"')).ToHashSet(StringComparer.OrdinalIgnoreCase);
        List<Func<Document, bool>> conditions = [.. filters[false].Select(text => FieldFilter.Parse(text, call.Contract.Item!))];
        if (frequencies.Count > 0)
        {
            conditions.Add(schedule => schedule.Read()["frequencyDetails"] is var details && frequencies.Overlaps([details.Text("modelType") ?? "", details.Text("frequency") ?? ""]));
        }

        return conditions;
    }

    private static bool IsByFrequency(string text) => text.StartsWith(ByFrequency, StringComparison.OrdinalIgnoreCase);
}
