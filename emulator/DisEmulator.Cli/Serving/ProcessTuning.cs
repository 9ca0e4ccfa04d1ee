using System.Reflection;
using DisEmulator.Hosting;

namespace DisEmulator.Cli.Serving;

/// <summary>What <c>serve</c> changes for its whole process. The server must not, since it may be a guest in someone's test run.</summary>
internal static class ProcessTuning
{
    /// <summary>Past this size, loading the store has left garbage that is worth a full collection.</summary>
    private const long LargeHeap = 32 << 20;

    /// <summary>
    /// Lets the thread that polls the sockets also read them, which spares each call a queue. Kestrel still runs calls on the
    /// thread pool. An HTTP client would not, and could hold up every connection, so this is for a server that calls nobody.
    /// </summary>
    public static void BeforeAnySocket(ServerOptions options)
    {
        if (options is { Upstream: null, AllowedHosts: [] } && Assembly.GetEntryAssembly() == typeof(ProcessTuning).Assembly)
        {
            SetUnlessGiven("DOTNET_SYSTEM_NET_SOCKETS_INLINE_COMPLETIONS", "1");

            // With that, the default is a thread for each core.
            SetUnlessGiven("DOTNET_SYSTEM_NET_SOCKETS_THREAD_COUNT", "1");
        }
    }

    public static void AfterStart(bool hasSeeded)
    {
        CollectGarbage(hasSeeded);
        StartUpCode.Release();
    }

    private static void CollectGarbage(bool hasSeeded)
    {
        if (!hasSeeded && GC.GetTotalMemory(forceFullCollection: false) < LargeHeap)
        {
            // The first calls then reuse the pages that loading touched. Faults on fresh ones were half of a first reset.
            GC.Collect(0, GCCollectionMode.Forced, blocking: true, compacting: true);
            return;
        }

        // Bogus keeps 3 MB of words, and reads them again when it next needs them.
        if (Bogus.Database.Data.IsValueCreated)
        {
            Bogus.Database.Data.Value.Clear();
        }

        IdleTrim.Now();
    }

    private static void SetUnlessGiven(string name, string value) => Environment.SetEnvironmentVariable(name, Environment.GetEnvironmentVariable(name) ?? value);
}
