using System.Collections;
using System.Runtime.InteropServices;
using IslandGA.Cli;
using IslandGA.Cli.Terminals;
using IslandGA.Core;

using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

// Going past a limit on the size of files then fails as any other write does, instead of ending the process.
const PosixSignal FileTooLarge = (PosixSignal)25;
using var onFileTooLarge = OperatingSystem.IsWindows()
    ? null
    : PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true);
var variables = Environment
    .GetEnvironmentVariables()
    .Cast<DictionaryEntry>()
    .ToDictionary(entry => (string)entry.Key, entry => (string?)entry.Value ?? "");
var terminal = new Terminal(Console.Out, Console.Error, variables) { IsInteractive = !Console.IsErrorRedirected };

// Memory may run out on a thread that is none of ours.
AppDomain.CurrentDomain.UnhandledException += (_, fault) =>
{
    if (fault.ExceptionObject is Exception error && error.IsLackOfMemory())
    {
        Console.Error.WriteLine($"error: {CommandLine.LackOfMemory}");
        Environment.Exit((int)ExitCode.Memory);
    }
};
return (int)await CommandLine.RunAsync(args, terminal, interrupt.Token);

// The first signal asks for an orderly end. A second one is left to end the process. The system does not do that to
// process 1, as in a container, which has to end itself.
void Interrupt(PosixSignalContext signal)
{
    const int Signalled = 128;
    const int Sigint = 2;
    const int Sigterm = 15;
    signal.Cancel = !interrupt.IsCancellationRequested;
    if (!signal.Cancel && Environment.ProcessId == 1)
    {
        Environment.Exit(Signalled + (signal.Signal == PosixSignal.SIGINT ? Sigint : Sigterm));
    }

    interrupt.Cancel();
}

/// <summary>The web framework would make it public otherwise.</summary>
internal sealed partial class Program;
