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
            await using var server = await Server.StartAsync(flags.Read(parsed), CancellationToken.None);
            parsed.Output().WriteLine(Banner.For(server));
            await Task.Delay(Timeout.Infinite, stop).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            return ExitCode.Yes;
        });
        return command;
    }
}
