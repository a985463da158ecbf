using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal set</c>: changes scalars or an antenna pattern in the selected records.</summary>
internal sealed class SetCommand : AuxCalCommand
{
    public const string CommandName = "set";

    private readonly Argument<string> _input = ParameterFactory.PathArgument("IN", "The product, or its JSON form.");
    private readonly FieldAssignments _assignments = new();
    private readonly PatternEditOptions _patternEdit;
    private readonly Option<string> _output = ParameterFactory.OutputOption(
        "OUT",
        "Where to write, which may be IN, or - for standard output."
    );
    private readonly CommandOutputs _outputs = new();
    private readonly RecordFilterOptions _filter = new();
    private readonly CommandInputs _inputs = new();

    public SetCommand()
        : base(
            CommandName,
            "Change scalars or a pattern in the chosen records, and nothing else.",
            "auxcal set in.xml noiseCalibrationFactor=0.7 --swath IW1 --polarisation VV -o out.xml",
            "auxcal set in.SAFE.zip absoluteCalibrationConstant=1.1 --swath IW -o out.SAFE.zip",
            "auxcal set in.xml --add-db -0.15 --swath IW2 -o out.xml",
            "auxcal set in.SAFE.zip --offsets curve.csv --roll-from image.zip --swath IW1 --strict -o out.SAFE.zip",
            "auxcal set in.xml --pattern azimuth --values measured.csv --swath IW1 --polarisation VV -o out.xml"
        )
    {
        _patternEdit = new PatternEditOptions(_filter, _inputs);
        AddParameters([
            _input,
            _assignments.Argument,
            .. _patternEdit.Options,
            .. _filter.Options,
            _output,
            .. _outputs.Options,
            .. _inputs.Options,
        ]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        (ScalarField Field, double Value)[] assignments = _assignments.Parse(parseResult);
        _patternEdit.Validate(parseResult);
        bool editsPattern = _patternEdit.IsRequested(parseResult);
        if (!editsPattern && assignments.Length == 0)
        {
            throw CommandException.UsageError("there is nothing to set; give FIELD=VALUE, --add-db, --offsets or --values");
        }

        string input = parseResult.GetRequiredValue(_input);
        string output = parseResult.GetRequiredValue(_output);
        OutputFormat format = CommandOutputs.DetectProductFormat(output);

        if (_patternEdit.GetTablePaths(parseResult).Any(table => CommandOutputs.IsSameFileAsInput(table, output)))
        {
            throw CommandException.UsageError($"'{output}' is the table, which this would destroy; choose another name");
        }

        AuxCalDocument document = _inputs.Load(parseResult, input, terminal);
        CalibrationParams[] records = _filter.SelectRecords(parseResult, document, input);
        AuxiliaryCalibration before = document.Calibration.DeepCopy();
        var report = new SetReport(records, [.. assignments.Select(assignment => assignment.Field)]);
        foreach ((ScalarField field, double value) in assignments)
        {
            Array.ForEach(records, record => field.SetValue(record, value));
        }

        if (editsPattern)
        {
            _patternEdit.Apply(parseResult, document, records, report, terminal);
        }

        report.Findings.AddRange(AuxCalChecker.CheckEdit(before, document));
        if (report.WarningCount > 0 && _outputs.GetSaveOptions(parseResult).Strict)
        {
            report.PrintWarnings(terminal);
            throw CommandException.RefusedByStrict(report.WarningCount);
        }

        if (format == OutputFormat.Json)
        {
            // Only the XML writer can tell new errors from pre-existing ones. So the document is first saved as XML to a null
            // stream, which throws if the edit has introduced an error.
            SaveOptions dryRunOptions = _outputs.GetSaveOptions(parseResult) with
            {
                OnWarning = warning => FindingPrinter.PrintToStandardError([warning], terminal),
            };
            document.Save(Stream.Null, dryRunOptions);
        }

        _outputs.Write(parseResult, document, output, format, terminal);
        report.Print(terminal);
        return ExitCode.Success;
    }
}
