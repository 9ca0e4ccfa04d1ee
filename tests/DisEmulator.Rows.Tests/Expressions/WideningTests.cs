namespace DisEmulator.Rows.Tests.Expressions;

public class WideningTests
{
    [Theory]
    [InlineData("INT", "LONG", "bigint")]
    [InlineData("LONG", "FLOAT", "float")]
    [InlineData("DECIMAL", "LONG", "decimal(20,0)")]
    [InlineData("DECIMAL", "FLOAT", "double")]
    [InlineData("DATE", "TIMESTAMP", "timestamp")]
    [InlineData("DATE", "STRING", "string")]
    [InlineData("BOOLEAN", "STRING", null)]
    [InlineData("DATE", "INT", null)]
    public void Two_types_have_the_same_common_type_in_either_order(string first, string second, string? common)
    {
        var (left, right) = (TypeNames.Find(first)!, TypeNames.Find(second)!);
        Assert.Equal(common, Widening.Common(left, right)?.Name);
        Assert.Equal(common, Widening.Common(right, left)?.Name);
    }
}
