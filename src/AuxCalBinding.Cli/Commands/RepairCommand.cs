using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal repair</c>: fixes the errors that have only one possible correction, and lists those that remain.</summary>
internal sealed class RepairCommand : AuxCalCommand
{
    public const string CommandName = "repair";

    private readonly Argument<string> _input = ParameterFactory.PathArgument("IN", "The product, or its JSON form.");
    private readonly Option<bool> _fillGaps = ParameterFactory.Flag(
        "--fill-gaps",
        "Also fill short runs of NaN in patterns from the neighbouring values."
    );
    private readonly Option<string> _output = ParameterFactory.OutputOption(
        "OUT",
        "Where to write, which may be IN, or - for standard output."
    );
    private readonly CommandOutputs _outputs = new();
    private readonly CommandInputs _inputs = new();

    public RepairCommand()
        : base(
            CommandName,
            "Fix the errors whose correction is certain, and change nothing else.",
            "auxcal repair edited.xml -o repaired.xml",
            "auxcal repair in.SAFE.zip --fill-gaps -o out.SAFE.zip"
        )
    {
        AddParameters([_input, _fillGaps, _output, .. _outputs.Options, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string input = parseResult.GetRequiredValue(_input);
        string output = parseResult.GetRequiredValue(_output);
        OutputFormat format = CommandOutputs.DetectProductFormat(output);

        var options = new RepairOptions { FillGaps = parseResult.GetValue(_fillGaps) };
        RepairResult result = Repair(input, options, _inputs.GetLimits(parseResult), terminal);
        FindingPrinter.PrintToStandardError([.. result.Found, .. result.Warnings], terminal);
        if (result.Warnings.Count > 0 && _outputs.GetSaveOptions(parseResult).Strict)
        {
            throw CommandException.RefusedByStrict(result.Warnings.Count);
        }

        _outputs.Write(parseResult, result.Document, output, format, terminal);

        // Saving updates a package's checksum but repairs none of its other errors, so a package is checked again to see which remain.
        IReadOnlyList<Finding> remaining =
            format == OutputFormat.Xml && MayBePackage(input, output)
                ? AuxCalChecker.Check(output, new CheckOptions { Limits = _inputs.GetLimits(parseResult) })
                : result.Remaining;
        RepairReport.Print(result.Changes, remaining, options, terminal);
        return remaining.Any(finding => finding.Severity == Severity.Error) ? ExitCode.NegativeResult : ExitCode.Success;
    }

    // Only an output that may be a package is read back. Any other output could be a pipe, which cannot be read.
    private static bool MayBePackage(string input, string output)
    {
        bool isInPlace = output == input && output != PathArguments.StandardStream;
        string extension = Path.GetExtension(Path.TrimEndingDirectorySeparator(output)).ToUpperInvariant();
        return isInPlace || extension is ".SAFE" or ".ZIP" or ".TGZ" or ".GZ" or ".TAR";
    }

    private static RepairResult Repair(string input, RepairOptions options, ReadLimits limits, Terminal terminal)
    {
        try
        {
            return input == PathArguments.StandardStream
                ? AuxCalRepairer.LoadAndRepair(terminal.TakeStandardInput(), options, limits)
                : AuxCalRepairer.LoadAndRepair(input, options, limits);
        }
        catch (DocumentFormatException unreadable)
        {
            FindingPrinter.PrintToStandardError(unreadable.Findings, terminal);
            throw new CommandException(
                ExitCode.NegativeResult,
                unreadable.Cause.Rule == XmlRules.Limit
                    ? "nothing was written, because the input exceeds a limit"
                    : "nothing was written, because a value is missing or cannot be read, and repair never guesses"
            );
        }
    }
}
