using System.CommandLine;
using System.CommandLine.Invocation;
using DisEmulator.SeedData;

namespace DisEmulator.Cli;

/// <summary>The <c>dis-emulator</c> command: its subcommands, and how their failures reach the user.</summary>
internal static class CommandLine
{
    private static Command[] Commands() =>
    [
        Serving.ServeCommand.Create(),
        Remote.EnvCommand.Create(),
        Remote.DecisionCommands.Explain(),
        Remote.DecisionCommands.Suggest(),
        Remote.StateCommands.Reset(),
        Remote.StateCommands.Snapshot(),
        Remote.TableCommands.Create(),
        Remote.StateCommands.Health(),
        Scenarios.ScenarioCommand.Create(),
        Policies.PolicyCommand.Create(),
        Training.LabCommands.Create(),
        Training.SandboxCommands.Create(),
    ];

    public static async Task<int> RunAsync(string[] args, TextWriter output, TextWriter error, CancellationToken cancellation)
    {
        using var safeOutput = new TerminalWriter(output);
        using var safeError = new TerminalWriter(error);
        var root = new RootCommand("A local OCI Data Integration service that enforces IAM policies.");
        foreach (var command in Commands())
        {
            root.Add(command);
        }

        // A value that starts with @ is a value, not the name of a file of further arguments.
        var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        var invocation = new InvocationConfiguration
        {
            Output = safeOutput,
            Error = safeError,
            EnableDefaultExceptionHandler = false,

            // Signals are the caller's to handle, through the token.
            ProcessTerminationTimeout = null,
        };

        var exitCode = ExitCode.CouldNotAsk;
        try
        {
            return exitCode = await InvokeAsync(parsed, invocation, cancellation);
        }
        finally
        {
            if (exitCode != ExitCode.Yes && Remote.FailedEnv.IsForShell(parsed))
            {
                safeOutput.WriteLine(Remote.FailedEnv.Script(exitCode));
            }
        }
    }

    private static async Task<int> InvokeAsync(ParseResult parsed, InvocationConfiguration invocation, CancellationToken cancellation)
    {
        if (parsed.Action is ParseErrorAction)
        {
            return await ReportUsageAsync(parsed, invocation, cancellation);
        }

        try
        {
            return await parsed.InvokeAsync(invocation, cancellation);
        }
        catch (ScenarioException mistakes)
        {
            invocation.Error.WriteLine(mistakes.Message);
            return ExitCode.CouldNotAsk;
        }
        catch (Exception failure) when (failure is CommandException or EmulatorException or IOException or UnauthorizedAccessException)
        {
            invocation.Error.WriteLine($"error: {failure.Message}");
            return ExitCode.CouldNotAsk;
        }
    }

    private static async Task<int> ReportUsageAsync(ParseResult parsed, InvocationConfiguration invocation, CancellationToken cancellation)
    {
        // Standard output is for answers alone. Help is worth its length only where it lists the commands to choose from.
        invocation.Output = invocation.Error;
        var listsCommands = parsed.CommandResult.Command.Subcommands.Count > 0;
        ((ParseErrorAction)parsed.Action!).ShowHelp = listsCommands;
        await parsed.InvokeAsync(invocation, cancellation);
        if (!listsCommands)
        {
            invocation.Error.WriteLine("Add --help to see the options.");
        }

        return ExitCode.CouldNotAsk;
    }
}
