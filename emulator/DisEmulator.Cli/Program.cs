using System.Runtime.InteropServices;
using System.Text;
using DisEmulator.Cli;

using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);

// Not Console.Out, which sets up the terminal and follows the locale's encoding.
var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var output = new StreamWriter(Console.OpenStandardOutput(), utf8) { AutoFlush = true };
using var error = new StreamWriter(Console.OpenStandardError(), utf8) { AutoFlush = true };
return await CommandLine.RunAsync(args, TextWriter.Synchronized(output), TextWriter.Synchronized(error), stop.Token);

// The server gets to finish its calls and close its store. A second signal, or any other command, ends at once.
// A terminal that closes hangs up twice: once itself, and once through its shell.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = args is ["serve", ..] && (!stop.IsCancellationRequested || signal.Signal == PosixSignal.SIGHUP);
    stop.Cancel();
}
