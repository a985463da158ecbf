using AuxCalBinding.Cli;
using AuxCalBinding.Cli.Terminals;

ReaderWarmUp.Start();
using IDisposable? codePage = OperatingSystem.IsWindows() ? ConsoleCodePage.UseUtf8() : null;
return Application.Run(args, Terminal.OpenStandardStreams());
