using AuxCalBinding;
using AuxCalBinding.Cli;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Documents;

ReaderWarmUp.Start(file => AuxCalChecker.Check(new MemoryStream(file)));
using IDisposable? codePage = OperatingSystem.IsWindows() ? ConsoleCodePage.UseUtf8() : null;
return Application.Run(args, Terminal.OpenStandardStreams());
