using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DuckDB.NET.Data;
using DuckDB.NET.Native;
using static DuckDB.NET.Native.NativeMethods;

namespace DisEmulator.Rows.Flows.Sql;

/// <summary>
/// The SQL function <c>name(counter, flag)</c>, which returns its flag and counts the rows for which that is true. It lets a flow
/// stream from its source to its target and still tell the rows out of each operator. DuckDB calls it once for each 2,048 rows.
/// </summary>
internal sealed unsafe class RowCounter(string name, int counters)
{
    private readonly long[] _counts = new long[counters];

    public long this[int counter] => Interlocked.Read(ref _counts[counter]);

    public void Attach(DuckDBConnection connection)
    {
        var function = ScalarFunction.DuckDBCreateScalarFunction();
        using var integer = LogicalType.DuckDBCreateLogicalType(DuckDBType.Integer);
        using var boolean = LogicalType.DuckDBCreateLogicalType(DuckDBType.Boolean);
        ScalarFunction.DuckDBScalarFunctionSetName(function, name);
        ScalarFunction.DuckDBScalarFunctionAddParameter(function, integer);
        ScalarFunction.DuckDBScalarFunctionAddParameter(function, boolean);
        ScalarFunction.DuckDBScalarFunctionSetReturnType(function, boolean);
        ScalarFunction.DuckDBScalarFunctionSetVolatile(function);
        ScalarFunction.DuckDBScalarFunctionSetExtraInfo(function, GCHandle.ToIntPtr(GCHandle.Alloc(_counts)), &Release);
        ScalarFunction.DuckDBScalarFunctionSetFunction(function, &Count);
        var state = ScalarFunction.DuckDBRegisterScalarFunction(connection.NativeConnection, function);
        ScalarFunction.DuckDBDestroyScalarFunction(ref function);
        if (state != DuckDBState.Success)
        {
            throw new InvalidOperationException("DuckDB refused the function that counts rows.");
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Count(IntPtr info, IntPtr input, IntPtr output)
    {
        var chunk = new DuckDBDataChunk(input);
        var rows = (int)DataChunks.DuckDBDataChunkGetSize(chunk);
        if (rows > 0)
        {
            var counter = *(int*)Vectors.DuckDBVectorGetData(DataChunks.DuckDBDataChunkGetVector(chunk, 0));
            var flags = new ReadOnlySpan<byte>(Vectors.DuckDBVectorGetData(DataChunks.DuckDBDataChunkGetVector(chunk, 1)), rows);
            flags.CopyTo(new Span<byte>(Vectors.DuckDBVectorGetData(output), rows));
            var counts = (long[])GCHandle.FromIntPtr(ScalarFunction.DuckDBScalarFunctionGetExtraInfo(info)).Target!;
            Interlocked.Add(ref counts[counter], rows - flags.Count((byte)0));
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Release(IntPtr counts) => GCHandle.FromIntPtr(counts).Free();
}
