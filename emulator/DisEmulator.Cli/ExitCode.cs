namespace DisEmulator.Cli;

/// <summary>What every command returns, so that a script can tell "no" from "could not tell".</summary>
internal static class ExitCode
{
    public const int Yes = 0;

    /// <summary>A refusal, a lint error, a failed case or a difference.</summary>
    public const int No = 1;

    /// <summary>A usage error, an unreadable file, or an emulator that does not answer.</summary>
    public const int CouldNotAsk = 2;
}
