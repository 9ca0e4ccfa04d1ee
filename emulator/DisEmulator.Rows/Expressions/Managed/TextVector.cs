using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using static DuckDB.NET.Native.NativeMethods;

namespace DisEmulator.Rows.Expressions.Managed;

/// <summary>One of DuckDB's flat vectors of VARCHAR, for the length of one call.</summary>
internal sealed unsafe class TextVector(nint vector)
{
    private const int InlineBytes = 12;

    private readonly Cell* _cells = (Cell*)Vectors.DuckDBVectorGetData(vector);
    private readonly ulong* _validity = Vectors.DuckDBVectorGetValidity(vector);
    private int _lastRow;
    private string? _lastText;

    public bool IsNull(int row) => _validity is not null && (_validity[row >> 6] & (1UL << row)) == 0;

    public ReadOnlySpan<byte> Bytes(int row) =>
        new(_cells[row].Length <= InlineBytes ? (byte*)(_cells + row) + sizeof(int) : _cells[row].Pointer, _cells[row].Length);

    /// <summary>A constant, such as a pattern, is decoded only once.</summary>
    public string Text(int row)
    {
        if (_lastText is null || !Bytes(row).SequenceEqual(Bytes(_lastRow)))
        {
            (_lastRow, _lastText) = (row, Encoding.UTF8.GetString(Bytes(row)));
        }

        return _lastText;
    }

    /// <summary>For a vector of wide decimals, whose cells are as large as those of texts.</summary>
    public void Write(int row, Int128 number)
    {
        _validity[row >> 6] |= 1UL << row;
        Unsafe.WriteUnaligned(_cells + row, number);
    }

    public void WriteNull(int row) => _validity[row >> 6] &= ~(1UL << row);

    public void Write(int row, ReadOnlySpan<byte> text)
    {
        _validity[row >> 6] |= 1UL << row;
        if (text.Length <= InlineBytes)
        {
            _cells[row] = new Cell { Length = text.Length };
            text.CopyTo(new Span<byte>((byte*)(_cells + row) + sizeof(int), InlineBytes));
            return;
        }

        fixed (byte* bytes = text)
        {
            Vectors.DuckDBVectorAssignStringElementLength(vector, (ulong)row, bytes, text.Length);
        }
    }

    /// <summary>DuckDB's <c>duckdb_string_t</c>: a short text follows its length, and a long one is pointed to.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 16)]
    private struct Cell
    {
        [FieldOffset(0)]
        public int Length;

        [FieldOffset(8)]
        public byte* Pointer;
    }
}
