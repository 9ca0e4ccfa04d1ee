using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace DisEmulator.Cli.Serving;

/// <summary>
/// Linux maps 64 KB of the binary around each page that runs, so a start leaves nearly all its code resident, also that of data flows,
/// which may never run. A page that is given back stays in the system's file cache, and is mapped again when it is next needed.
/// </summary>
internal static class StartUpCode
{
    private const string Mappings = "/proc/self/maps";
    private const int DontNeed = 4;

    public static void Release()
    {
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeSupported || !File.Exists(Mappings))
        {
            return;
        }

        // Only code: it is never written to, so the file has all that is in it.
        foreach (var fields in File.ReadAllLines(Mappings).Select(line => line.Split(' ', 6, StringSplitOptions.TrimEntries)))
        {
            if (fields is [var range, "r-xp", _, _, _, var file] && file == Environment.ProcessPath && range.Split('-') is [var from, var to])
            {
                var start = nuint.Parse(from, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
                _ = Advise(start, nuint.Parse(to, NumberStyles.HexNumber, CultureInfo.InvariantCulture) - start, DontNeed);
            }
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nuint start, nuint length, int advice);
}
