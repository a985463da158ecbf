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
    private const int MostAttempts = 100;

    public static int Run(string[] args, Terminal terminal)
    {
        for (int attempt = 1; ; attempt++)
        {
            try
            {
                return (int)Dispatch(OperatingSystem.IsWindows() ? Wildcards.Expand(args) : args, terminal);
            }
            catch (TargetChanged) when (attempt < MostAttempts)
            {
                // Doing it all again on what is there now loses nobody's edit.
                terminal.BeginRetry();
            }
            catch (Exception failure)
            {
                return (int)Explain(failure, terminal);
            }
        }
    }

    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        var version = new Option<bool>("--version") { Description = "Show the version." };
        var root = new Command("auxcal", "Inspect, check, edit and publish Sentinel-1 AUX_CAL calibration products.");
        if (Array.Exists(args, MayAskForHelp))
        {
            AddHelp(root);
        }

        root.Add(version);
        version.Action = new ShowVersion();
        Array.ForEach(CommandTable.For(args), root.Add);

        // A path may begin with @, so there are no response files.
        ParseResult call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (call.Action is HelpWithExamples or ShowVersion)
        {
            using var text = new StringWriter();
            call.Invoke(new InvocationConfiguration { Output = text, EnableDefaultExceptionHandler = false });
            Array.ForEach(text.ToString().ReplaceLineEndings("\n").TrimEnd('\n').Split('\n'), line => terminal.Print(line));
            return ExitCode.Success;
        }

        if (call.CommandResult.Command is not AuxCalCommand command)
        {
            string problem = args.Length == 0 ? "a command is needed" : $"there is no command '{args[0]}'";
            throw CommandFailure.WrongCall(
                $"{problem}; the commands are {string.Join(", ", root.Subcommands.Select(known => known.Name))}",
                "Run 'auxcal --help' for examples."
            );
        }

        string[] problems = [.. Parameters.SwallowedOptions(call.CommandResult).Concat(call.Errors.Select(Describe)).Distinct()];
        if (problems is [string first, .. string[] more])
        {
            throw CommandFailure.WrongCall(first, [.. more.Select(error => $"auxcal: {error}"), command.SeeHelp]);
        }

        return command.Run(call, terminal);
    }

    private static bool MayAskForHelp(string word) =>
        word is ['-', '-', 'h', ..] or ['-', 'h' or '?', ..] or ['/', 'h' or '?'] or ['/', 'h' or '?', '=' or ':', ..];

    // Making this option loads the parser's resources, which a call that does not ask for help need not wait for.
    private static void AddHelp(Command root) =>
        root.Add(new HelpOption { Description = "Show help, with examples.", Action = new HelpWithExamples() });

    // The parser's own message does not say which argument is missing.
    private static string Describe(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
            ? $"{missing.Argument.Name} is missing"
            : error.Message;

    // An option is advised only if it would let the write through.
    private static string Summarise(IReadOnlyList<Finding> refusals)
    {
        if (refusals[0].Severity == Severity.Error)
        {
            string advice = refusals.Any(error => error.IsFatal) ? "" : "; --allow-errors writes it anyway";
            return $"nothing was written, because the result would have {Wording.Count(refusals.Count, "error")}{advice}";
        }

        string summary = CommandFailure.Strict(refusals.Count).Message;
        return refusals.All(warning => warning.IsAvoidedByOverwrite)
            ? $"{summary}; if the target is an earlier output, --overwrite replaces it"
            : summary;
    }

    private static ExitCode Explain(Exception failure, Terminal terminal)
    {
        switch (failure)
        {
            case DocumentFormatException unreadable:
                FindingPrinter.ToError(unreadable.Findings, terminal);
                return ExitCode.Negative;
            case SaveRefusedException refused:
                FindingPrinter.ToError(terminal.NotYetShown(refused.Findings), terminal);
                terminal.Say(Summarise(refused.Findings));
                return ExitCode.Negative;
            case CommandFailure ended:
                terminal.Say(ended.Message);
                foreach (string line in ended.Details)
                {
                    terminal.Report(line);
                }

                return ended.Code;
            case IOException or UnauthorizedAccessException or ArgumentException or OperationCanceledException:
                terminal.Say(failure.Message);
                return ExitCode.Trouble;
            default:
                terminal.Say($"internal error ({failure.GetType().Name}): {failure.Message}");
                return ExitCode.Trouble;
        }
    }

    private sealed class ShowVersion : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(typeof(Application).Assembly.GetName().Version!.ToString(3));
            return (int)ExitCode.Success;
        }
    }
}
