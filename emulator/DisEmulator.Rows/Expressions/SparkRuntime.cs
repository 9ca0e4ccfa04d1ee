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

    // Java writes half a surrogate pair as a question mark.
    private static readonly Encoding _utf8 = Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, DecoderFallback.ReplacementFallback);

    /// <summary>Call it once for each database, on an open connection.</summary>
    public static void Install(DuckDBConnection connection)
    {
        using var text = LogicalType.DuckDBCreateLogicalType(DuckDBType.Varchar);
        using var wide = LogicalType.DuckDBCreateDecimalType(DecimalType.MaxPrecision, 0);
        string[] names = [.. ManagedFunctions.All.Select(function => function.Name), WideDecimals.Function];
        foreach (var (index, name) in names.Index())
        {
            var handle = ScalarFunction.DuckDBCreateScalarFunction();
            ScalarFunction.DuckDBScalarFunctionSetName(handle, name);
            ScalarFunction.DuckDBScalarFunctionSetVarargs(handle, text);
            ScalarFunction.DuckDBScalarFunctionSetReturnType(handle, name == WideDecimals.Function ? wide : text);
            ScalarFunction.DuckDBScalarFunctionSetExtraInfo(handle, index + 1, null);
            ScalarFunction.DuckDBScalarFunctionSetFunction(handle, &Invoke);
            var state = ScalarFunction.DuckDBRegisterScalarFunction(connection.NativeConnection, handle);
            ScalarFunction.DuckDBDestroyScalarFunction(ref handle);
            if (state != DuckDBState.Success)
            {
                throw new InvalidOperationException($"DuckDB refused the function {name}.");
            }
        }
    }

    [UnmanagedCallersOnly(CallConvs = [typeof(CallConvCdecl)])]
    private static void Invoke(nint info, nint input, nint output)
    {
        try
        {
            var chunk = new DuckDBDataChunk(input);
            var rows = (int)DataChunks.DuckDBDataChunkGetSize(chunk);
            var inputs = Enumerable.Range(0, (int)DataChunks.DuckDBDataChunkGetColumnCount(chunk)).Select(i => new TextVector(DataChunks.DuckDBDataChunkGetVector(chunk, i))).ToArray();
            Vectors.DuckDBVectorEnsureValidityWritable(output);
            if (ManagedFunctions.All.ElementAtOrDefault((int)ScalarFunction.DuckDBScalarFunctionGetExtraInfo(info) - 1) is { } function)
            {
                Run(function, rows, inputs, new TextVector(output));
            }
            else
            {
                ReadWideDecimals(rows, inputs, new TextVector(output));
            }
        }
        catch (Exception e)
        {
            // An exception that crossed into DuckDB would end the process.
            ScalarFunction.DuckDBScalarFunctionSetError(info, e.Message);
        }
    }

    private static void ReadWideDecimals(int rows, TextVector[] inputs, TextVector results)
    {
        var places = rows == 0 ? 0 : NumberReading.Integer(inputs[1].Text(0));
        for (var row = 0; row < rows; row++)
        {
            if (!inputs[0].IsNull(row) && WideDecimals.Unscaled(inputs[0].Bytes(row), places) is { } number)
            {
                results.Write(row, number);
            }
            else
            {
                results.WriteNull(row);
            }
        }
    }

    private static void Run(ManagedFunction function, int rows, TextVector[] inputs, TextVector results)
    {
        var arguments = new string[inputs.Length];
        var (started, length) = (Stopwatch.GetTimestamp(), 0L);
        for (var row = 0; row < rows; row++)
        {
            if (function.Shortcut is { } shortcut && !inputs[0].IsNull(row) && inputs[0].Bytes(row) is var bytes && shortcut(bytes) is > 0 and var kept)
            {
                results.Write(row, bytes[..kept]);
                continue;
            }

            var result = ReadRow(inputs, row, arguments) ? function.Evaluate(arguments) : null;
            if ((length += result?.Length ?? 0) > MaxBatchLength || (row % 4 == 3 && Stopwatch.GetElapsedTime(started) > _maxBatchTime))
            {
                throw new ExpressionException($"a function made more than {MaxBatchLength} characters, or took more than {_maxBatchTime.TotalSeconds} seconds, for {rows} rows");
            }

            if (result is null)
            {
                results.WriteNull(row);
            }
            else
            {
                results.Write(row, _utf8.GetBytes(result));
            }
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
