using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

internal sealed class RepairCommand : AuxCalCommand
{
    public const string Verb = "repair";

    private readonly Argument<string> _input = Parameters.Path("IN", "The product, or its JSON form.");
    private readonly Option<bool> _fillGaps = Parameters.Flag(
        "--fill-gaps",
        "Also replace short runs of NaN in patterns from their neighbours."
    );
    private readonly Option<string> _output = Parameters.Output("OUT", "Where to write, which may be IN, or - for standard output.");
    private readonly Outputs _outputs = new();
    private readonly Inputs _inputs = new();

    public RepairCommand()
        : base(
            Verb,
            "Mend the faults whose right form is certain, and nothing else.",
            "auxcal repair edited.xml -o mended.xml",
            "auxcal repair in.SAFE.zip --fill-gaps -o out.SAFE.zip"
        ) => Accept([_input, _fillGaps, _output, .. _outputs.Options, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        (string input, string output) = (call.GetRequiredValue(_input), call.GetRequiredValue(_output));
        OutputFormat format = Outputs.FormatOfProduct(output);

        var options = new RepairOptions { FillGaps = call.GetValue(_fillGaps) };
        RepairResult result = Repair(input, options, _inputs.Limits(call), terminal);
        FindingPrinter.ToError([.. result.Found, .. result.Warnings], terminal);
        if (result.Warnings.Count > 0 && _outputs.SaveOptions(call).Strict)
        {
            throw CommandFailure.Strict(result.Warnings.Count);
        }

        _outputs.Write(call, result.Document, output, format, terminal);

        // Saving renews a package's checksum but mends none of its other faults, so only a check tells which remain.
        IReadOnlyList<Finding> remaining =
            format == OutputFormat.Xml && MayBePackage(input, output)
                ? AuxCalChecker.Check(output, new CheckOptions { Limits = _inputs.Limits(call) })
                : result.Remaining;
        RepairReport.Print(result.Changes, remaining, options, terminal);
        return remaining.Any(finding => finding.Severity == Severity.Error) ? ExitCode.Negative : ExitCode.Success;
    }

    // Any other output may be a pipe, which cannot be read back.
    private static bool MayBePackage(string input, string output) =>
        (output == input && output != Parameters.StandardStream)
        || Path.GetExtension(Path.TrimEndingDirectorySeparator(output)).ToUpperInvariant()
            is ".SAFE"
                or ".ZIP"
                or ".TGZ"
                or ".GZ"
                or ".TAR";

    private static RepairResult Repair(string input, RepairOptions options, ReadLimits limits, Terminal terminal)
    {
        try
        {
            return input == Parameters.StandardStream
                ? AuxCalRepairer.LoadAndRepair(terminal.TakeInput(), options, limits)
                : AuxCalRepairer.LoadAndRepair(input, options, limits);
        }
        catch (DocumentFormatException unreadable)
        {
            FindingPrinter.ToError(unreadable.Findings, terminal);
            throw new CommandFailure(
                ExitCode.Negative,
                unreadable.Cause.Rule == XmlRules.Limit
                    ? "nothing was written, because the input exceeds a limit"
                    : "nothing was written, because a value is missing or cannot be read, and repair never guesses"
            );
        }
    }
}
