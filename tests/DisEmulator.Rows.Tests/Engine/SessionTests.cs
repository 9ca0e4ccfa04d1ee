using DisEmulator.Rows.Engine;

namespace DisEmulator.Rows.Tests.Engine;

public sealed class SessionTests
{
    private const string Endless = "SELECT sum(hash(range)) FROM range(1000000000000)";

    [Fact]
    public void A_session_reads_the_files_that_it_was_given_and_no_other()
    {
        using var bench = new Bench();
        var (given, other) = (bench.OnDisk("a.csv", "mine"u8.ToArray()), Path.Combine(bench.Folder, "other"));
        File.WriteAllText(other, "not mine");

        Assert.Equal("mine", bench.Session.Query($"SELECT content FROM read_text('{given.Path}')")[0][0]);
        string[] refused =
        [
            $"FROM read_text('{other}')", $"FROM read_text('{Path.GetDirectoryName(bench.Session.NewFile())}/../../other')", $"FROM glob('{bench.Folder}/*')",
            $"COPY (SELECT 1) TO '{other}'", $"ATTACH '{other}.db'", "SET enable_external_access = true", "SET memory_limit = '100GB'",
        ];
        Assert.All(refused, sql => Assert.Matches("disabled|locked", Assert.Throws<RowsException>(() => bench.Session.Query(sql)).Message));
        Assert.Equal("not mine", File.ReadAllText(other));
        Assert.Equal(["False", "False"], bench.Session.Query("SELECT current_setting('autoinstall_known_extensions'), current_setting('autoload_known_extensions')")[0].AsEnumerable());
    }

    [Theory]
    [InlineData(Endless, "time limit of 1 second")]
    [InlineData("SELECT list(repeat('x', 1000) || range) FROM range(1000000)", "128 MB of memory")]
    [InlineData("COPY (SELECT repeat('x', 1000) FROM range(100000000)) TO 'FILE' (FORMAT csv)", "1 MB of disk")]
    public void A_limit_that_is_passed_is_named(string sql, string limit)
    {
        using var bench = new Bench(new RunLimits(RunLimits.LeastMemory, DiskMegabytes: 1, Seconds: sql == Endless ? 1 : 60));

        Assert.Contains(limit, Assert.Throws<RowsException>(() => bench.Session.Execute(sql.Replace("FILE", bench.Session.NewFile()))).Message);
    }

    [Fact]
    public void A_session_that_is_given_up_stops_and_leaves_no_file()
    {
        using var withdrawal = new CancellationTokenSource();
        using var bench = new Bench(cancellation: withdrawal.Token);
        var file = bench.Session.NewFile();
        File.WriteAllText(file, "half");
        withdrawal.CancelAfter(50);

        Assert.ThrowsAny<OperationCanceledException>(() => bench.Session.Execute(Endless));
        bench.Session.Dispose();
        Assert.False(Directory.Exists(Path.GetDirectoryName(file)));
    }
}
