using System.Runtime.InteropServices;
using DuckDB.NET.Native;

namespace DisEmulator.Rows.Engine;

/// <summary>DuckDB's native library, which is loaded when it is first needed.</summary>
internal static class DuckLibrary
{
    private const string Name = "duckdb";

    private static readonly Lazy<bool> _isLoaded = new(Load);

    private static string FileName => OperatingSystem.IsWindows() ? "duckdb.dll" : OperatingSystem.IsMacOS() ? "libduckdb.dylib" : "libduckdb.so";

    /// <exception cref="RowsException">It is not there, as when the binary was copied alone.</exception>
    public static void Require()
    {
        if (!_isLoaded.Value)
        {
            throw RowsException.Unsupported(
                $"DuckDB's library {FileName} cannot be loaded. Put it beside the dis-emulator binary, as `make dist` does; it needs the C++ runtime.");
        }
    }

    // A package keeps the library among its own files, and `make install` puts it below PREFIX/lib.
    private static bool Load()
    {
        var bindings = typeof(DuckDBNativeConnection).Assembly;
        if (!NativeLibrary.TryLoad(Path.Combine(AppContext.BaseDirectory, "..", "lib", "dis-emulator", FileName), out var installed))
        {
            return NativeLibrary.TryLoad(Name, bindings, null, out _);
        }

        foreach (var assembly in new[] { bindings, typeof(DuckLibrary).Assembly })
        {
            NativeLibrary.SetDllImportResolver(assembly, (name, _, _) => name == Name ? installed : 0);
        }

        return true;
    }
}
