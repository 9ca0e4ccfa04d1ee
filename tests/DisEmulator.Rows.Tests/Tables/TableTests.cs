using System.Text;
using DisEmulator.Rows.Engine;
using DisEmulator.Rows.Files;
using DisEmulator.Rows.Tables;
using DisEmulator.Rows.Tests.Engine;

namespace DisEmulator.Rows.Tests.Tables;

public sealed class TableTests : IDisposable
{
    private static readonly TableDefinition _orders = new("S.ORDERS", [new("ID", "NUMBER(5)"), new("TOTAL", "NUMBER(6,2)"), new("NOTE", "VARCHAR2(4)"), new("DAY", "DATE")], ["ID"]);

    private readonly Bench _bench = new();

    [Theory]
    [InlineData("ID,TOTAL,NOTE,DAY\n1,9.495,\"a,b\",2025-3-4\n2,,,\n")]
    [InlineData("\uFEFFsep=;\r\nday; id ;note;total;\r\n2025-03-04;1;a,b;9.5;\r\n;;;;\r\n;2.0;;;\r\n")]
    [InlineData("""[{"id": 1, "total": 95e-1, "note": "a,b", "day": "2025-03-04T00:00:00Z"}, {"ID": "2"}]""")]
    [InlineData("""{"columns": ["NOTE", "ID", "TOTAL", "DAY"], "rows": [["a,b", 1, 9.5, "2025-03-04"], [null, 2, null, null]]}""")]
    [InlineData("[[1, 9.5, \"a,b\", \"2025-03-04\"]]\n{\"ID\": 2}")]
    public void Rows_are_given_in_any_usual_form(string text) => Assert.Equal("1|9.50|a,b|2025-03-04 / 2|NULL|NULL|NULL", _bench.Show(Given(text).In(_bench.Session)));

    [Theory]
    [InlineData("ID,TOTL\n1,2\n", "names the column 'TOTL', but the table has ID, TOTAL")]
    [InlineData("ID,TOTAL\n1,2\n3\n", "line 3 has 1 value(s) for 2 column(s)")]
    [InlineData("ID;TOTAL\n1;2,5\n", "line 2 has '2,5' for TOTAL")]
    [InlineData("ID,TOTAL\n1,9999.995\n", "a number that fits")]
    [InlineData("ID,DAY\n1,01/02/2024\n", "such as 2025-03-31")]
    [InlineData("ID,NOTE\n1,hello\n", "holds 4 characters")]
    [InlineData("ID\n1\n1.0\n", "line 3 repeats the primary key (1)")]
    [InlineData("[{\"TOTAL\": 1}]", "row 1 has no value for ID")]
    [InlineData("[1]", "neither an object nor an array")]
    [InlineData("[{", "cannot be read")]
    public void Rows_that_do_not_fit_are_refused_with_their_place(string text, string cause) => Assert.Contains(cause, Assert.Throws<RowsException>(() => Given(text)).Message);

    [Theory]
    [InlineData("Append", "ID,TOTAL\n3,1\n", "1|5.00|a|NULL / 2|6.00|b|NULL / 3|1.00|NULL|NULL")]
    [InlineData("Overwrite", "ID,TOTAL\n2,1\n", "2|1.00|NULL|NULL")]
    [InlineData("Merge", "ID,TOTAL\n0,7\n1,\n", "1|NULL|a|NULL / 2|6.00|b|NULL / 0|7.00|NULL|NULL")]
    [InlineData("Append", "ID,TOTAL\n2,1\n", "ORA-00001")]
    [InlineData("Append", "ID,TOTAL\n,1\n", "ORA-01400")]
    [InlineData("Append", "ID,NOTE\n3,hello\n", "ORA-12899")]
    [InlineData("Merge", "ID,TOTAL\n1,1\n1,2\n", "ORA-30926")]
    [InlineData("Merge", "TOTAL\n1\n", "The merge key names ID")]
    public void A_write_does_what_the_database_would(string mode, string incoming, string expected)
    {
        var table = new TableDraft(_orders.Name) { Rows = Given("ID,TOTAL,NOTE\n1,5,a\n2,6,b\n") };

        var failure = Record.Exception(() => new TableTarget(table, Enum.Parse<WriteMode>(mode), []).Write(_bench.Session, Bench.Rows(_bench.Read("in.csv", incoming))));

        Assert.Equal(expected, failure is RowsException && !table.IsChanged ? failure.Message[..expected.Length] : _bench.Show(table.Rows.In(_bench.Session)));
    }

    public void Dispose() => _bench.Dispose();

    private static TableRows Given(string text)
    {
        using var body = new MemoryStream();
        var count = TableText.Convert(_orders, Encoding.UTF8.GetBytes(text), body);
        return new TableRows(_orders, InputFile.Of("", body.ToArray()), Count: count);
    }
}
