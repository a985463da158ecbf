using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class SetCommand : AuxCalCommand
{
    public const string Verb = "set";

    private readonly Argument<string> _input = Parameters.Path("IN", "The product, or its JSON form.");
    private readonly Assignments _assignments = new();
    private readonly PatternEdit _patternEdit;
    private readonly Option<string> _output = Parameters.Output("OUT", "Where to write, which may be IN, or - for standard output.");
    private readonly Outputs _outputs = new();
    private readonly RecordFilter _filter = new();
    private readonly Inputs _inputs = new();

    public SetCommand()
        : base(
            Verb,
            "Change scalars or a pattern in the chosen records, and nothing else.",
            "auxcal set in.xml noiseCalibrationFactor=0.7 --swath IW1 --polarisation VV -o out.xml",
            "auxcal set in.SAFE.zip absoluteCalibrationConstant=1.1 --swath IW -o out.SAFE.zip",
            "auxcal set in.xml --add-db -0.15 --swath IW2 -o out.xml",
            "auxcal set in.SAFE.zip --offsets curve.csv --roll-from image.zip --swath IW1 --strict -o out.SAFE.zip",
            "auxcal set in.xml --pattern azimuth --values measured.csv --swath IW1 --polarisation VV -o out.xml"
        )
    {
        _patternEdit = new PatternEdit(_filter, _inputs);
        Accept([
            _input,
            _assignments.Argument,
            .. _patternEdit.Options,
            .. _filter.Options,
            _output,
            .. _outputs.Options,
            .. _inputs.Options,
        ]);
    }

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        (ScalarField Field, double Value)[] assignments = _assignments.Parse(call);
        bool editsPattern = _patternEdit.IsAskedFor(call);
        if (!editsPattern && assignments.Length == 0)
        {
            throw CommandFailure.WrongCall("there is nothing to set; give FIELD=VALUE, --add-db, --offsets or --values");
        }

        (string input, string output) = (call.GetRequiredValue(_input), call.GetRequiredValue(_output));
        OutputFormat format = Outputs.FormatOfProduct(output);

        if (_patternEdit.TablePaths(call).Any(table => Outputs.IsInput(table, output)))
        {
            throw CommandFailure.WrongCall($"'{output}' is the table, which this would destroy; choose another name");
        }

        AuxCalDocument document = _inputs.Load(call, input, terminal);
        CalibrationParams[] records = _filter.Choose(call, document, input);
        AuxiliaryCalibration before = document.Calibration.DeepCopy();
        var report = new SetReport(records, [.. assignments.Select(assignment => assignment.Field)]);
        foreach ((ScalarField field, double value) in assignments)
        {
            Array.ForEach(records, record => field.SetValue(record, value));
        }

        if (editsPattern)
        {
            _patternEdit.Apply(call, document, records, report, terminal);
        }

        report.Findings.AddRange(AuxCalChecker.CheckEdit(before, document));
        if (report.WarningCount > 0 && _outputs.SaveOptions(call).Strict)
        {
            report.PrintWarnings(terminal);
            throw CommandFailure.Strict(report.WarningCount);
        }

        if (format == OutputFormat.Json)
        {
            // Only the XML writer knows which errors are new.
            document.Save(
                Stream.Null,
                _outputs.SaveOptions(call) with
                {
                    OnWarning = warning => FindingPrinter.ToError([warning], terminal),
                }
            );
        }

        _outputs.Write(call, document, output, format, terminal);
        report.Print(terminal);
        return ExitCode.Success;
    }
}
