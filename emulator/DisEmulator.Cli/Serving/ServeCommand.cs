using System.CommandLine;
using DisEmulator.Hosting;

namespace DisEmulator.Cli.Serving;

internal static class ServeCommand
{
    public static Command Create()
    {
        var flags = new ServeFlags();
        var command = new Command("serve", "Run the emulator. Each flag is also an environment variable, such as DIS_EMULATOR_DATA_DIR.");
        foreach (var option in flags.All)
        {
            command.Add(option);
        }

        command.SetAction(async (parsed, stop) =>
        {
            var options = flags.Read(parsed);
            await using var server = await Server.StartAsync(options, CancellationToken.None);
            parsed.Output().WriteLine(Banner.For(server, isTokenGiven: options.AdminToken is not null));
            if (server.Cloud.Seeder.Made is not null)
            {
                ReleaseSeedingMemory();
            }

            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            return ExitCode.Yes;
        });
        return command;
    }

    // Here and not in the server, because both steps affect the whole process, which may be someone's test run.
    private static void ReleaseSeedingMemory()
    {
        Bogus.Database.ResetLocale("en");
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
    }
}
