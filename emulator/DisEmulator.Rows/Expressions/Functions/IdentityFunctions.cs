using DisEmulator.Rows.Expressions.Managed;

namespace DisEmulator.Rows.Expressions.Functions;

/// <summary>Row numbers, unique values and hashes.</summary>
internal static class IdentityFunctions
{
    public static readonly Function[] All =
    [
        new("ROWID", 0, 0, Ordinal),
        new("NUMERIC_ID", 0, 0, Ordinal),
        new("MONOTONICALLY_INCREASING_ID", 0, 0, Ordinal),
        new("UUID", 0, 0, _ => SqlValue.As("uuid()", DataType.String)),
        new("MD5", 1, 1, call => new($"md5({Bytes(call)})", DataType.String)),
        new("SHA1", 1, 1, call => new($"sha1({Bytes(call)})", DataType.String)),
        new("SHA2", 2, 2, call => call.Integer(1).WholeLiteral is 0 or 256
            ? new($"sha256({Bytes(call)})", DataType.String)
            : ManagedFunctions.Sha2.Call(new($"hex({Bytes(call)})", DataType.String), call.Integer(1))),
        new("ORA_HASH", 1, 3, OraHash),
    ];

    private static SqlValue Ordinal(Invocation call) => new(
        call.Compiler.Scope.RowOrdinal() ?? throw new ExpressionException($"{call.Node.Name.ToUpperInvariant()} cannot be used where rows have no order"),
        DataType.Long);

    private static SqlValue Bytes(Invocation call) => call[0].Type == DataType.Binary ? call[0] : call.Text(0);

    // Oracle does not publish its algorithm, so only the range and the repeatability are the cloud's.
    private static SqlValue OraHash(Invocation call)
    {
        var (highest, seed) = (call.Count > 1 ? call.As(1, DataType.Long) : SqlValue.Whole(uint.MaxValue, DataType.Long), call.Text(2, "0"));
        return SqlValue.As($"CAST(md5_number_lower({seed} || ':' || {call.Text(0)}) AS HUGEINT) % (abs(CAST({highest} AS HUGEINT)) + 1)", DataType.Long);
    }
}
