using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Files;

/// <summary>
/// Until it is disposed, this rolls back every unfinished write when Ctrl-C or another signal is about to end the process.
/// </summary>
internal sealed class InterruptHandler : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        signal => PosixSignalRegistration.Create(signal, _ => FileTransaction.AbandonAll())
    );

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
