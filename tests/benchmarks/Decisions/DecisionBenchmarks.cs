using BenchmarkDotNet.Attributes;
using DisEmulator.Policy;

namespace DisEmulator.Benchmarks;

/// <summary>One decision for a user in three of twenty groups, among the statements that the HTTP benchmarks use too.</summary>
[MemoryDiagnoser(displayGenColumns: false)]
public class DecisionBenchmarks
{
    private const string Root = "ocid1.tenancy.oc1..bench";
    private const string Workspace = "ocid1.disworkspace.oc1.iad.aaaaaaaabenchbenchbenchbenchbenchbenchbenchbenchbenchbenchbe";

    private PolicyEngine _engine = PolicyEngine.Empty;
    private AccessRequest _allowed;
    private AccessRequest _refused;

    /// <summary>The sizes take turns, so that a slow spell of the machine falls on both.</summary>
    [Params(1, 2, 3, 4, 5, 6, 7)]
    public int Round { get; set; }

    [Params(50, 500)]
    public int Statements { get; set; }

    [GlobalSetup]
    public void Compile()
    {
        var shapes = File.ReadAllLines("tests/benchmarks/statements.txt");
        var statements = Enumerable.Range(0, Statements - 1)
            .Select(n => shapes[n % shapes.Length].Replace("GROUP", $"g{n % 20}").Replace("PLACE", $"c{n % 13}").Replace("NUMBER", $"{n}"))
            .Append($"allow group g2 to use dis-workspaces in compartment c0 where target.workspace.id = '{Workspace}'");
        _engine = PolicyEngine.Empty.With(new Tenancy
        {
            Id = Root,
            Name = "bench",
            Region = "us-ashburn-1",
            Compartments = [.. Enumerable.Range(0, 13).Select(n => new Compartment($"ocid1.compartment.oc1..c{n}", $"c{n}", Root))],
            Groups = [.. Enumerable.Range(0, 20).Select(n => new Group($"ocid1.group.oc1..g{n}", $"g{n}"))],
            Users = [new User("ocid1.user.oc1..dana", "dana", [.. Enumerable.Range(0, 3).Select(n => $"ocid1.group.oc1..g{n}")])],
            Policies = [.. statements.Chunk(50).Select((chunk, n) => new PolicyDocument($"ocid1.policy.oc1..p{n}", $"p{n}", Root, chunk))],
        });
        _allowed = new AccessRequest
        {
            Principal = _engine.User("ocid1.user.oc1..dana")!,
            Operation = OperationCatalog.Get("GetProject"),
            CompartmentId = "ocid1.compartment.oc1..c0",
            Target = [new("target.workspace.id", Workspace), new("target.object.key", Guid.NewGuid().ToString())],
            Time = DateTimeOffset.UtcNow,
        };
        _refused = _allowed with { Target = [new("target.workspace.id", Workspace[..^1] + "x"), _allowed.Target[1]] };
        if (!Allowed() || Refused())
        {
            throw new InvalidOperationException("The requests are not decided as their names say.");
        }
    }

    [Benchmark]
    public bool Allowed() => _engine.Decide(_allowed).Allowed;

    [Benchmark]
    public bool Refused() => _engine.Decide(_refused).Allowed;
}
