namespace DisEmulator.Tests.Seeding;

public sealed class ScenarioTableTests
{
    private const string Start = """
        tenancies:
          - name: acme
            databases:
              - name: db
                schemas: {S: {T: {ID: NUMBER(3), CODE: CHAR(2), PRICE: "NUMBER(3,2)", AT: TIMESTAMP, OK: BOOLEAN, PHOTO: BLOB}}}
        """ + "\n        ";

    [Fact]
    public async Task Rows_come_from_a_file_or_are_generated_alike_each_time()
    {
        var folder = Directory.CreateTempSubdirectory("dis-emulator-test-");
        await File.WriteAllTextAsync(Path.Combine(folder.FullName, "t.csv"), "id;price\r\n7;0.5\r\n");
        async Task<string[]> RowsAsync(string rows)
        {
            var file = Path.Combine(folder.FullName, "scenario.yaml");
            await File.WriteAllTextAsync(file, $"{Start}rows: {{s.t: {rows}}}");
            await using var emulator = await EmulatorHost.StartAsync(new() { ScenarioFile = file });
            return [.. (await emulator.Control.GetTableAsync("db", "S", "T")).Rows.Select(row => string.Join('|', row))];
        }

        var (read, generated, again) = (await RowsAsync("{file: t.csv}"), await RowsAsync("{generate: 50}"), await RowsAsync("{generate: 50}"));
        folder.Delete(recursive: true);

        Assert.Equal(["7||0.5|||"], read);
        Assert.Equal(50, generated.Distinct().Count());
        Assert.Equal(generated, again);
    }

    [Theory]
    [InlineData("rows: {S.U: \"ID\"}", "the database has no table")]
    [InlineData("keys: {S.T: [KEY]}", "the table has no column")]
    [InlineData("rows: {S.T: {generate: -1}}", "`generate`")]
    [InlineData("rows: {S.T: {}}", "give `file` or `generate`")]
    [InlineData("rows: {S.T: {file: t.csv}}", "only a scenario that is read from a file")]
    [InlineData("rows: {S.T: \"ID\\n1\\n1000\"}", "line 3 has '1000' for ID")]
    public async Task A_mistake_in_them_is_named_with_its_line(string content, string cause)
    {
        var message = (await Assert.ThrowsAsync<EmulatorException>(() => EmulatorHost.StartAsync(new() { Scenario = Start + content }))).Message;

        Assert.Contains(":6:", message);
        Assert.Contains(cause, message);
    }
}
