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
            ProcessTuning.BeforeAnySocket(options);
            await using var server = await Server.StartAsync(options, CancellationToken.None);
            parsed.Output().WriteLine(Banner.For(server, isTokenGiven: options.AdminToken is not null));
            ProcessTuning.AfterStart(hasSeeded: server.Cloud.Seeder.Made is not null);
            using var trim = new IdleTrim();
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            return ExitCode.Yes;
        });
        return command;
    }
}
