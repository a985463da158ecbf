using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Commands;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli;

/// <summary>Parses the arguments, runs a command, and turns every failure into a message and an exit code.</summary>
internal static class Application
{
    /// <summary>The most times that a command is run while other programs keep changing its output file.</summary>
    private const int MaxAttempts = 100;

    /// <summary>Runs the command that the arguments name, and returns the exit code of the process.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                string[] expandedArgs = OperatingSystem.IsWindows() ? PathWildcardExpander.Expand(args) : args;
                return (int)ParseAndRun(expandedArgs, terminal);
            }
            catch (TargetChangedException) when (attempt < MaxAttempts)
            {
                // Another program changed the output file after we loaded it. Running the command again on the new content keeps both
                // that program's edit and ours.
                terminal.BeginRetry();
            }
            catch (Exception failure)
            {
                return (int)ReportFailure(failure, terminal);
            }
        }
    }

    private static ExitCode ParseAndRun(string[] args, Terminal terminal)
    {
        Command root = CreateRootCommand(args);

        // Response files (@file) are turned off, because a path may begin with @.
        var configuration = new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
        ParseResult parseResult = root.Parse(args, configuration);
        if (parseResult.Action is HelpWithExamplesAction or ShowVersionAction)
        {
            PrintHelpOrVersion(parseResult, terminal);
            return ExitCode.Success;
        }

        if (parseResult.CommandResult.Command is not AuxCalCommand command)
        {
            string problem = args.Length == 0 ? "a command is needed" : $"there is no command '{args[0]}'";
            throw CommandException.UsageError(
                $"{problem}; the commands are {string.Join(", ", root.Subcommands.Select(known => known.Name))}",
                "Run 'auxcal --help' for examples."
            );
        }

        IEnumerable<string> missingValues = ParameterFactory.FindMissingOptionValues(parseResult.CommandResult);
        string[] errors = [.. missingValues.Concat(parseResult.Errors.Select(DescribeParseError)).Distinct()];
        if (errors.Length > 0)
        {
            throw CommandException.UsageError(errors[0], [.. errors.Skip(1).Select(error => $"auxcal: {error}"), command.HelpHint]);
        }

        return command.Run(parseResult, terminal);
    }

    private static Command CreateRootCommand(string[] args)
    {
        var root = new Command("auxcal", "Inspect, check, edit and publish Sentinel-1 AUX_CAL calibration products.");

        // Creating the help option loads the parser's resources, which takes time. So it is added only if it may be needed.
        if (Array.Exists(args, MayAskForHelp))
        {
            root.Add(new HelpOption { Description = "Show help, with examples.", Action = new HelpWithExamplesAction() });
        }

        root.Add(new Option<bool>("--version") { Description = "Show the version.", Action = new ShowVersionAction() });
        Array.ForEach(CommandTable.CreateCommands(args), root.Add);
        return root;
    }

    // The parser writes to a TextWriter, so its text is collected first and then printed through the terminal like all other text.
    private static void PrintHelpOrVersion(ParseResult parseResult, Terminal terminal)
    {
        using var text = new StringWriter();
        parseResult.Invoke(new InvocationConfiguration { Output = text, EnableDefaultExceptionHandler = false });
        foreach (string line in text.ToString().ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'))
        {
            terminal.PrintLine(line);
        }
    }

    // Matches every form that the parser could take for help: --h..., -h..., -?..., and /h or /? with or without a value.
    private static bool MayAskForHelp(string argument) =>
        argument is ['-', '-', 'h', ..] or ['-', 'h' or '?', ..] or ['/', 'h' or '?'] or ['/', 'h' or '?', '=' or ':', ..];

    // The parser's own message does not say which argument is missing.
    private static string DescribeParseError(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
            ? $"{missing.Argument.Name} is missing"
            : error.Message;

    // Explains why a save was refused. It suggests an option only if that option would let the save succeed.
    private static string SummariseRefusal(IReadOnlyList<Finding> refusals)
    {
        if (refusals[0].Severity == Severity.Error)
        {
            string advice = refusals.Any(error => error.IsFatal) ? "" : "; --allow-errors writes it anyway";
            return $"nothing was written, because the result would have {MessageText.FormatCount(refusals.Count, "error")}{advice}";
        }

        string summary = CommandException.RefusedByStrict(refusals.Count).Message;
        return refusals.All(warning => warning.IsAvoidedByOverwrite)
            ? $"{summary}; if the target is an earlier output, --overwrite replaces it"
            : summary;
    }

    private static ExitCode ReportFailure(Exception failure, Terminal terminal)
    {
        switch (failure)
        {
            case DocumentFormatException unreadable:
                FindingPrinter.PrintToStandardError(unreadable.Findings, terminal);
                return ExitCode.NegativeResult;
            case SaveRefusedException refused:
                FindingPrinter.PrintToStandardError(terminal.ExceptAlreadyShown(refused.Findings), terminal);
                terminal.PrintMessage(SummariseRefusal(refused.Findings));
                return ExitCode.NegativeResult;
            case CommandException commandFailure:
                terminal.PrintMessage(commandFailure.Message);
                foreach (string line in commandFailure.Details)
                {
                    terminal.PrintErrorLine(line);
                }

                return commandFailure.Code;
            case IOException or UnauthorizedAccessException or ArgumentException or OperationCanceledException:
                terminal.PrintMessage(failure.Message);
                return ExitCode.CannotRun;
            default:
                terminal.PrintMessage($"internal error ({failure.GetType().Name}): {failure.Message}");
                return ExitCode.CannotRun;
        }
    }

    /// <summary>Handles <c>--version</c> by printing the version of this assembly.</summary>
    private sealed class ShowVersionAction : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(Application).Assembly.GetName().Version!.ToString(3));
            return (int)ExitCode.Success;
        }
    }
}
