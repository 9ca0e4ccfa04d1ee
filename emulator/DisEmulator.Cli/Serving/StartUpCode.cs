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
    private const string Mappings = "/proc/self/smaps";
    private const int DontNeed = 4;

    public static void Release()
    {
        if (!OperatingSystem.IsLinux() || RuntimeFeature.IsDynamicCodeSupported || !File.Exists(Mappings))
        {
            return;
        }

        // Only a mapping that cannot be written to, and has no changed page, has all its content in the file.
        string[]? range = null;
        foreach (var fields in File.ReadAllLines(Mappings).Select(line => line.Split(' ', 6, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)))
        {
            if (fields is [[.., not ':'], ..])
            {
                range = fields is [var addresses, "r-xp" or "r--p", _, _, _, var file] && file == Environment.ProcessPath ? addresses.Split('-') : null;
            }
            else if (fields is ["Anonymous:", not "0", _] or ["Swap:", not "0", _])
            {
                range = null;
            }
            else if (fields is ["VmFlags:", ..] && range is [var from, var to])
            {
                var start = nuint.Parse(from, NumberStyles.HexNumber, CultureInfo.InvariantCulture);
                _ = Advise(start, nuint.Parse(to, NumberStyles.HexNumber, CultureInfo.InvariantCulture) - start, DontNeed);
            }
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Advise(nuint start, nuint length, int advice);
}
