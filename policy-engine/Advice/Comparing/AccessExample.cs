using System.Globalization;

namespace DisEmulator.Policy;

/// <summary>A request that one state allows and the other refuses, in the words that <c>policy check</c> takes. The evaluator has decided it in both.</summary>
/// <param name="As">The caller. One that does not exist yet is written as <c>group:analysts</c> or <c>new:user?group=analysts&amp;group=auditors</c>.</param>
/// <param name="Operation">The operation. One that the catalog lacks is written as its permission, or as <c>manage instances</c>.</param>
/// <param name="In">The compartment. One that does not exist yet is written as <c>new:compartment?in=data&amp;tag.ops.stage=live</c>.</param>
/// <param name="With">The variables of the target.</param>
/// <param name="At">The time.</param>
public sealed record AccessExample(string As, string Operation, string In, IReadOnlyList<Variable> With, DateTimeOffset At)
{
    /// <summary>The caller's IP address, if it matters.</summary>
    public string? From { get; init; }

    /// <summary>The one permission that differs, if the operation does not always need it: PutObject creates or overwrites.</summary>
    public string? Permission { get; init; }

    /// <summary>The options of <c>policy check</c> that ask for it. The time is always given, since that command would take the present one.</summary>
    public IEnumerable<(string Option, string Value)> Options()
    {
        (string Option, string? Value)[] options =
        [
            ("as", As), ("operation", Operation), ("in", In), .. With.Select(variable => ("with", (string?)$"{variable.Name}={variable.Value}")),
            ("permission", Permission), ("from", From), ("at", At.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", CultureInfo.InvariantCulture)),
        ];
        return options.Where(option => option.Value is not null).Select(option => (option.Option, option.Value!));
    }

    /// <summary>The request in one line, for people.</summary>
    public override string ToString() => $"{As} calls {Operation} in {In}" + string.Concat(Options().Skip(3)
        .Where(option => option.Option != "at" || At != TimeSearch.Usual).Select(option => $", {option.Option} {option.Value}"));
}
