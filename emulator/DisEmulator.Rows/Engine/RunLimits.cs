namespace DisEmulator.Rows.Engine;

/// <summary>What one run may use. A run that needs more fails alone.</summary>
/// <param name="MemoryMegabytes">Beyond it, sorts, joins and groups move to the disk.</param>
/// <param name="DiskMegabytes">For its working files and its output together.</param>
/// <param name="Seconds">By the real clock, from when it begins to read.</param>
internal sealed record RunLimits(int MemoryMegabytes = 1024, int DiskMegabytes = 10_240, int Seconds = 600)
{
    public const int LeastMemory = 128;

    public long DiskBytes => DiskMegabytes * 1024L * 1024;

    public string MemoryPassed => $"The run needs more than its limit of {MemoryMegabytes} MB of memory. Raise it with --run-memory.";

    public string DiskPassed => $"The run needs more than its limit of {DiskMegabytes} MB of disk. Raise it with --run-disk.";

    public string TimePassed => $"The run took longer than its time limit of {Seconds} second(s). Raise it with --run-time.";
}
