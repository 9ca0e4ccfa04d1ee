using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using DisEmulator.Rows.Expressions.Managed;
using DuckDB.NET.Data;
using DuckDB.NET.Native;
using static DuckDB.NET.Native.NativeMethods;

namespace DisEmulator.Rows.Expressions;

/// <summary>
/// Gives a DuckDB database the functions that compiled expressions and casts call. It uses DuckDB's C interface,
/// so that a text which needs no change passes through as its UTF-8 bytes.
/// </summary>
internal static unsafe class SparkRuntime
{
    // DuckDB can neither interrupt a call nor count its memory, so each batch of up to 2,048 rows has limits of its own.
    private const long MaxBatchLength = 128_000_000;
    private static readonly TimeSpan _maxBatchTime = TimeSpan.FromSeconds(10);

    /// <summary>Call it once for each database, on an open connection.</summary>
    public static void Install(DuckDBConnection connection)
    {
        using var text = LogicalType.DuckDBCreateLogicalType(DuckDBType.Varchar);
        foreach (var (index, function) in ManagedFunctions.All.Index())
        {
            var handle = ScalarFunction.DuckDBCreateScalarFunction();
            ScalarFunction.DuckDBScalarFunctionSetName(handle, function.Name);
            ScalarFunction.DuckDBScalarFunctionSetVarargs(handle, text);
            ScalarFunction.DuckDBScalarFunctionSetReturnType(handle, text);
            ScalarFunction.DuckDBScalarFunctionSetExtraInfo(handle, index + 1, null);
            ScalarFunction.DuckDBScalarFunctionSetFunction(handle, &Invoke);
            var state = ScalarFunction.DuckDBRegisterScalarFunction(connection.NativeConnection, handle);
            ScalarFunction.DuckDBDestroyScalarFunction(ref handle);
            if (state != DuckDBState.Success)
            {
                throw new InvalidOperationException($"DuckDB refused the function {function.Name}.");
            }
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Invoke(nint info, nint input, nint output)
    {
        try
        {
            Run(ManagedFunctions.All[(int)ScalarFunction.DuckDBScalarFunctionGetExtraInfo(info) - 1], new DuckDBDataChunk(input), output);
        }
        catch (Exception e)
        {
            // An exception that crossed into DuckDB would end the process.
            ScalarFunction.DuckDBScalarFunctionSetError(info, e.Message);
        }
    }

    private static void Run(ManagedFunction function, DuckDBDataChunk chunk, nint output)
    {
        var rows = (int)DataChunks.DuckDBDataChunkGetSize(chunk);
        var inputs = new TextVector[DataChunks.DuckDBDataChunkGetColumnCount(chunk)];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = new TextVector(DataChunks.DuckDBDataChunkGetVector(chunk, i));
        }

        Vectors.DuckDBVectorEnsureValidityWritable(output);
        var (results, arguments) = (new TextVector(output), new string[inputs.Length]);
        var (started, length) = (Stopwatch.GetTimestamp(), 0L);
        for (var row = 0; row < rows; row++)
        {
            if (function.IsPlain is { } isPlain && !inputs[0].IsNull(row) && isPlain(inputs[0].Bytes(row)))
            {
                results.Copy(row, inputs[0]);
                continue;
            }

            var result = ReadRow(inputs, row, arguments) ? function.Body(arguments) : null;
            if ((length += result?.Length ?? 0) > MaxBatchLength || (row % 4 == 3 && Stopwatch.GetElapsedTime(started) > _maxBatchTime))
            {
                throw new ExpressionException($"a function made more than {MaxBatchLength} characters, or took more than {_maxBatchTime.TotalSeconds} seconds, for {rows} rows");
            }

            results.Write(row, result is null ? null : Encoding.UTF8.GetBytes(result));
        }
    }

    private static bool ReadRow(TextVector[] inputs, int row, string[] arguments)
    {
        for (var i = 0; i < inputs.Length; i++)
        {
            if (inputs[i].IsNull(row))
            {
                return false;
            }

            arguments[i] = inputs[i].Text(row);
        }

        return true;
    }
}
