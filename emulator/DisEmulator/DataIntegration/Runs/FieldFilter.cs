using DisEmulator.Calls;
using DisEmulator.Contract;
using DisEmulator.DataIntegration.Runs.Expressions;
using DisEmulator.Store;
using DisEmulator.Wire;

namespace DisEmulator.DataIntegration.Runs;

/// <summary>The <c>filter</c> parameter of the lists of runs: <c>FIELD eq VALUE</c>. Several must all hold.</summary>
internal static class FieldFilter
{
    private static readonly Dictionary<string, Func<int, bool>> _comparisons = new(StringComparer.OrdinalIgnoreCase)
    {
        ["eq"] = order => order == 0,
        ["ne"] = order => order != 0,
        ["gt"] = order => order > 0,
        ["ge"] = order => order >= 0,
        ["lt"] = order => order < 0,
        ["le"] = order => order <= 0,
    };

    /// <param name="call">Its filters.</param>
    /// <param name="model">Its members are the fields, with <c>status</c>, <c>taskKey</c> and those of <c>metadata</c>.</param>
    /// <param name="subject">The JSON that holds the fields, where that is not the document's own.</param>
    public static List<Func<Document, bool>> In(Call call, Model model, Func<Document, Document?>? subject = null) =>
    [
        .. call.QueryValues("filter")
            .Select(text => Parse(text, model))
            .Select(test => subject is null ? test : document => subject(document) is { } other && test(other)),
    ];

    /// <summary>Null for no condition, which spares a list its scan.</summary>
    public static Func<Document, bool>? All(List<Func<Document, bool>> conditions) =>
        conditions.Count == 0 ? null : document => conditions.TrueForAll(condition => condition(document));

    /// <summary>The test that one filter stands for.</summary>
    public static Func<Document, bool> Parse(string text, Model model)
    {
        if (text.Split(' ', 3, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries) is not [var field, var comparison, var quoted]
            || !_comparisons.TryGetValue(comparison, out var admits))
        {
            throw Errors.InvalidParameter($"filter must have the form 'FIELD eq VALUE', and is '{Values.Shorten(text)}'.");
        }

        var wanted = quoted.Trim('\'', '"');
        if (field is "status" or "taskExecutionStatus")
        {
            // The API's own example asks for "Failed", which no run is.
            var status = wanted.Equals("Failed", StringComparison.OrdinalIgnoreCase) ? RunStatus.Error : wanted;
            return document => admits(string.Compare(document.State, status, StringComparison.OrdinalIgnoreCase));
        }

        var isOwn = field == "taskKey" || model.HasMember(field);
        return isOwn || ApiContract.Model("ObjectMetadata").HasMember(field)
            ? document => Values.Of(isOwn ? document.Read()[field] : document.Read().At("metadata", field)) is { } value && admits(Compare(value, wanted))
            : throw Errors.InvalidParameter($"filter names '{Values.Shorten(field)}', which is no field of the listed objects.");
    }

    private static int Compare(object value, string wanted) =>
        value is decimal number && Values.TryNumber(wanted) is { } other ? number.CompareTo(other)
        : Values.TryTime(wanted) is { } time && Values.TryTime(value) is { } own ? own.CompareTo(time)
        : string.Compare(Values.Text(value), wanted, StringComparison.OrdinalIgnoreCase);
}
