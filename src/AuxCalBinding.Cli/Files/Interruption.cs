using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Files;

/// <summary>While it stands, Ctrl-C and its like take back an unfinished write before they end the process.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly PosixSignalRegistration[] _registrations = Array.ConvertAll(
        [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT],
        signal => PosixSignalRegistration.Create(signal, _ => Transaction.AbandonAll())
    );

    public void Dispose() => Array.ForEach(_registrations, registration => registration.Dispose());
}
