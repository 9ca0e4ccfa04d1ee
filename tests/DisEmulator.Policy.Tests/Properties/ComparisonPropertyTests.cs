using System.Globalization;
using System.Net;
using DisEmulator.Policy.Tests.Advice;
using DisEmulator.Policy.Tests.Evaluation;

namespace DisEmulator.Policy.Tests.Properties;

public sealed class ComparisonPropertyTests
{
    // For a longer run: COMPARISON_TRIALS=5000
    private static readonly int _trials = int.Parse(Environment.GetEnvironmentVariable("COMPARISON_TRIALS") ?? "25", CultureInfo.InvariantCulture);

    public static TheoryData<string> Themes => [.. SmallWorld.Themes.Keys];

    [Theory]
    [MemberData(nameof(Themes))]
    public void It_finds_what_brute_force_finds_and_each_example_is_real(string theme)
    {
        var (world, proved, shown, undecided) = (SmallWorld.Themes[theme], 0, 0, 0);
        foreach (var (one, other) in world.Pairs.Seeded(_trials))
        {
            var (before, after) = (SmallWorld.Given(one), SmallWorld.Given(other));
            var changes = AccessDiff.Between(before, after, [before.Caller("sales")], [after.Caller("sales")]);
            var story = $"\n{string.Join('\n', one)}\n->\n{string.Join('\n', other)}\n{AccessDiffTests.Show(changes)}";
            var (old, now) = (SmallWorld.Grown(before), SmallWorld.Grown(after));
            var differing = world.Requests(now).Select(request => (Request: request, Was: old.Decide(request).Allowed, Is: now.Decide(request).Allowed)).Where(call => call.Was != call.Is);
            foreach (var (request, _, isGain) in differing.DistinctBy(call => (call.Request.Operation.Name, call.Is)))
            {
                var listing = changes.Where(change => change.Operations.Contains(request.Operation) || change.Unlisted.Any(name => Stands(name, request.Operation)));
                Assert.True(
                    listing.Any(change => (isGain ? change.GainedExample : change.LostExample) is not null),
                    $"Missed: {request.Principal} {(isGain ? "gains" : "loses")} {request.Operation} in {request.CompartmentId}{story}");
            }

            foreach (var (example, isGain) in changes.SelectMany(change => new[] { (change.GainedExample, true), (change.LostExample, false) }).Where(pair => pair.Item1 is not null))
            {
                Assert.True((Allows(before, example!), Allows(after, example!)) == (!isGain, isGain), $"Not real: {example}{story}");
            }

            proved += changes.Any(change => change.Gains) ? 0 : 1;
            shown += changes.Any(change => change.GainedExample is not null) ? 1 : 0;
            undecided += changes.Any(change => change.Gains) && changes.All(change => change.GainedExample is null) ? 1 : 0;
        }

        TestContext.Current.TestOutputHelper!.WriteLine($"{theme}: {proved} proved to gain nothing, {shown} shown to gain, {undecided} undecided");
        Assert.True(proved > _trials / 10 && shown > _trials / 10 && undecided <= _trials / 8, $"{proved} proved, {shown} shown, {undecided} undecided");
    }

    // A type that no statement names is one of the other resources.
    private static bool Stands(string unlisted, Operation operation) =>
        unlisted == operation.Name || (operation.Name.Split(' ') is [_, var type] && unlisted.Split(' ') is [_, var named] && (named == type || named == UnlistedOperation.OtherResources));

    // From the example's words alone, as `policy check` reads them.
    private static bool Allows(PolicyEngine engine, AccessExample example)
    {
        var world = new SupposedWorld(engine);
        var place = Supposition.Is(example.In) ? world.AddCompartment(Supposition.Parse(example.In))
            : engine.Tenancies.SelectMany(tenancy => engine.FindTenancy(tenancy.Id)!.Compartments.All).Single(node => node.Label == example.In).Id;
        var real = AccessMatrix.Principals(engine).Append(engine.Caller("sales")).Concat(engine.Tenancies.SelectMany(tenancy =>
            tenancy.Groups.Select(group => engine.NewMember(group.Id)!).Append(engine.Service(example.As.Split(':')[^1], tenancy.Id))));
        var caller = Supposition.Is(example.As) ? world.AddCaller(Supposition.Parse(example.As)) : real.First(principal => principal.Label == example.As);
        return world.Engine.Decide(new AccessRequest
        {
            Principal = caller,
            Operation = OperationCatalog.Find(example.Operation) ?? UnlistedOperation.Find(example.Operation, example.With)!,
            CompartmentId = place,
            Target = example.With,
            Permission = example.Permission,
            Time = example.At,
            SourceAddress = example.From is null ? null : IPAddress.Parse(example.From),
        }).Allowed;
    }
}
