using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace AuxCalBinding.Cli;

/// <summary>Parses the arguments, runs a command, and turns every failure into a message and an exit code.</summary>
internal static class Application
{
    public static int Run(string[] args, Terminal terminal)
    {
        try
        {
            ExitCode code = Dispatch(args, terminal);
            terminal.Output.Flush();
            return (int)code;
        }
        catch (Exception failure)
        {
            return (int)Explain(failure, terminal);
        }
    }

    private static ExitCode Dispatch(string[] args, Terminal terminal)
    {
        var version = new Option<bool>("--version") { Description = "Show the version." };
        var root = new Command("auxcal", "Inspect, check, edit and publish Sentinel-1 AUX_CAL calibration products.")
        {
            new InfoCommand(),
            new CheckCommand(),
            new ConvertCommand(),
            new SetCommand(),
            new DiffCommand(),
            new PlotCommand(),
            new PackCommand(),
            new SelectCommand(),
            new SampleCommand(),
            new HelpOption { Description = "Show help, with examples.", Action = new HelpWithExamples() },
            version,
        };
        version.Action = new ShowVersion();

        // A path may begin with @, so there are no response files.
        ParseResult call = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });
        if (call.Action is HelpWithExamples or ShowVersion)
        {
            return (ExitCode)call.Invoke(new InvocationConfiguration { Output = terminal.Output, EnableDefaultExceptionHandler = false });
        }

        if (call.CommandResult.Command is not AuxCalCommand command)
        {
            string problem = args.Length == 0 ? "a command is needed" : $"there is no command '{args[0]}'";
            throw CommandFailure.WrongCall(
                $"{problem}; the commands are {string.Join(", ", root.Subcommands.Select(known => known.Name))}\nRun 'auxcal --help' for examples."
            );
        }

        return call.Errors.Count == 0
            ? command.Run(call, terminal)
            : throw CommandFailure.WrongCall(
                $"{string.Join("\nauxcal: ", call.Errors.Select(Describe).Distinct())}\nRun 'auxcal {command.Name} --help' for examples."
            );
    }

    // The parser's own message does not say which argument is missing.
    private static string Describe(ParseError error) =>
        error.SymbolResult is ArgumentResult { Tokens.Count: 0, Parent: CommandResult } missing
            ? $"{missing.Argument.Name} is missing"
            : error.Message;

    private static ExitCode Explain(Exception failure, Terminal terminal)
    {
        switch (failure)
        {
            case DocumentFormatException unreadable:
                FindingPrinter.ToError(unreadable.Findings, terminal);
                return ExitCode.Negative;
            case SaveRefusedException refused:
                foreach (
                    Finding finding in refused
                        .Findings.Where(finding => !terminal.ShownMessages.Contains(finding.Message))
                        .Take(FindingPrinter.MostPerRule)
                )
                {
                    terminal.Say(finding.ToString());
                }

                terminal.Say(
                    $"nothing was written, because the result would have {Format.Count(refused.Findings.Count, "error")}; --allow-errors writes it anyway"
                );
                return ExitCode.Negative;
            case CommandFailure or IOException or UnauthorizedAccessException or ArgumentException:
                terminal.Say(failure.Message);
                return (failure as CommandFailure)?.Code ?? ExitCode.Trouble;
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
