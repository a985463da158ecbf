using System.CommandLine.Help;
using System.CommandLine.Invocation;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary>Handles <c>--help</c>: prints the parser's standard help, followed by examples.</summary>
internal sealed class HelpWithExamplesAction : SynchronousCommandLineAction
{
    private const int MaxLineWidth = 100;

    private const string RootHelpFooter = """
        Examples:
          auxcal sample -o demo
          auxcal check demo
          auxcal info --help

        A PATH is an XML file, a .SAFE folder, its manifest.safe, a .zip, a .TGZ, or - for standard input.
        Exit codes: 0 success; 1 errors in a file, differences, no match, or a write that --strict refused;
        2 a usage error, a path that cannot be opened or written, or a failed download.
        """;

    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        new HelpAction { MaxWidth = MaxLineWidth }.Invoke(parseResult);
        string footer = parseResult.CommandResult.Command is AuxCalCommand command
            ? "Examples:\n  " + string.Join("\n  ", command.Examples)
            : RootHelpFooter;
        parseResult.InvocationConfiguration.Output.WriteLine(footer);
        return (int)ExitCode.Success;
    }
}
