using System.CommandLine.Help;
using System.CommandLine.Invocation;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class HelpWithExamples : SynchronousCommandLineAction
{
    private const int Width = 100;

    private const string Overview = """
        Examples:
          auxcal sample -o demo
          auxcal check demo
          auxcal info --help

        A PATH is an XML file, a .SAFE folder, its manifest.safe, a .zip, a .TGZ, or - for standard input.
        Exit codes: 0 success; 1 errors in a file, differences, no match, or a write that --strict refused;
        2 a wrong call, a path that cannot be opened or written, or a failed download.
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction { MaxWidth = Width }.Invoke(parseResult);
        parseResult.InvocationConfiguration.Output.WriteLine(
            parseResult.CommandResult.Command is AuxCalCommand command ? "Examples:\n  " + string.Join("\n  ", command.Examples) : Overview
        );
        return (int)ExitCode.Success;
    }
}
