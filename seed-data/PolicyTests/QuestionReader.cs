using System.Globalization;
using System.Net;
using System.Net.Sockets;
using DisEmulator.Policy;

namespace DisEmulator.SeedData;

/// <summary>Resolves the names in a question, the same way for a test case and a command. It reports every bad one.</summary>
internal sealed class QuestionReader(PolicyWorld world)
{
    private static readonly string[] _timeFormats = ["yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-ddK"];

    private readonly SupposedWorld _supposed = new(world.Engine);

    /// <summary>Whether a caller or a compartment may be one that does not exist yet. The question is then to be put to <see cref="Engine"/>.</summary>
    public bool MaySuppose { get; init; }

    public PolicyEngine Engine => _supposed.Engine;

    /// <summary>Null only after a report, though a report may also leave a part out.</summary>
    public Question? Read(QuestionText text)
    {
        var compartmentId = IsSupposed(text.In) ? Suppose(text.In!, _supposed.AddCompartment) : Compartment(text.In)?.Id;
        var (at, from) = (Time(text.At), Address(text.From));
        if (Operation(text.Operation, [.. text.With.Select(given => new Variable(given.Name.Text, given.Value.Text))]) is not { } operation)
        {
            return null;
        }

        var permission = Permission(operation, text.Permission);
        List<Variable> target = [.. text.With.SelectMany(given => Variable(operation, permission, given.Name, given.Value))];
        return compartmentId is null ? null : new Question(operation, compartmentId, target, permission, at, from);
    }

    public Principal? Principal(Written? name) => name is null ? null
        : IsSupposed(name) ? Suppose(name, _supposed.AddCaller)
        : world.Names.TryPrincipal(name.Text, out var named, out var error) ? world.Principal(named) : Fail<Principal>(name, error);

    public NamedCompartment? Compartment(Written? name) =>
        name is null ? null : world.Names.TryCompartment(name.Text, out var named, out var error) ? named : Fail<NamedCompartment>(name, error);

    private static Operation? Operation(Written? name, Variable[] given) => name is null ? null : OperationCatalog.Find(name.Text) ?? UnlistedOperation.Find(name.Text, given)
        ?? Fail<Operation>(name, $"there is no operation {Wording.Quote(name.Text)}{Wording.Hint(name.Text, OperationCatalog.All.Select(known => known.Name))}");

    private static string? Permission(Operation operation, Written? name) => name is null ? null
        : operation.Permissions.Concat(operation.FurtherPermissions).FirstOrDefault(permission => Lookup.Same(permission.Name, name.Text))?.Name
        ?? Fail<string>(name, $"{operation} does not take the permission {Wording.Quote(name.Text)}{Wording.Hint(name.Text, operation.Permissions.Select(p => p.Name))}");

    private static DateTimeOffset? Time(Written? text)
    {
        if (text is null)
        {
            return null;
        }

        // The engine takes the first instant of year 1 for no time at all.
        if (DateTimeOffset.TryParseExact(text.Text.ToUpperInvariant().Replace(' ', 'T'), _timeFormats, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            && time != default)
        {
            return time;
        }

        text.Report($"{Wording.Quote(text.Text)} is not a time; write it as `2030-04-01T15:00:00Z`");
        return null;
    }

    // The parser also takes "10.1" and octal parts, which nobody means.
    private static IPAddress? Address(Written? text) => text is null ? null
        : IPAddress.TryParse(text.Text, out var address) && (address.AddressFamily != AddressFamily.InterNetwork || address.ToString() == text.Text) ? address
        : Fail<IPAddress>(text, $"{Wording.Quote(text.Text)} is not an IP address");

    private static T? Fail<T>(Written where, string message)
        where T : class
    {
        where.Report(message);
        return null;
    }

    private static T? Suppose<T>(Written text, Func<Supposition, T> add)
        where T : class
    {
        try
        {
            return add(Supposition.Parse(text.Text));
        }
        catch (FormatException e)
        {
            return Fail<T>(text, e.Message);
        }
    }

    private bool IsSupposed(Written? text) => MaySuppose && text is not null && Supposition.Is(text.Text);

    private IEnumerable<Variable> Variable(Operation operation, string? permission, Written name, Written value)
    {
        if (!operation.Carries(name.Text, permission) && !UnlistedOperation.LeavesOpen(operation, name.Text))
        {
            var hint = operation.Variables.Count == 0 ? "; it has no variable of its own" : Wording.Hint(name.Text, operation.Variables);
            name.Report($"{operation} does not carry {Wording.Quote(name.Text)}{hint}");
            return [];
        }

        return world.Names.Expand(value.Text, (_, message) => value.Report(message)) is { } expanded ? [new(name.Text, expanded)] : [];
    }
}
