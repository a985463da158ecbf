using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal diff</c>: compares the values of two products.</summary>
internal sealed class DiffCommand : AuxCalCommand
{
    public const string CommandName = "diff";

    private readonly Argument<string> _old = ParameterFactory.PathArgument("OLD", "The earlier product.");
    private readonly Argument<string> _new = ParameterFactory.PathArgument("NEW", "The later product, of either version.");
    private readonly Option<bool> _json = ParameterFactory.JsonFlag();
    private readonly Option<double?> _tolerance = ParameterFactory.ToleranceOption(
        "Ignore patterns that change by no more than this. Scalars are compared exactly."
    );
    private readonly Option<bool> _inBeam = ParameterFactory.Flag(
        "--in-beam",
        "Compare a pattern only in its nominal beam, or an azimuth pattern in its main lobe."
    );
    private readonly Option<bool> _strict = ParameterFactory.Flag("--strict", "Also fail if the records are in a different order.");
    private readonly RecordFilterOptions _filter = new();
    private readonly CommandInputs _inputs = new();

    public DiffCommand()
        : base(
            CommandName,
            "Show how the values of two products differ. Formatting is ignored.",
            "auxcal diff old.SAFE.zip new.SAFE.zip --tolerance 0.01",
            "auxcal diff old.SAFE.zip new.SAFE.zip --swath IW --polarisation VV --in-beam --tolerance 0.05"
        )
    {
        AddParameters([_old, _new, _json, _tolerance, _inBeam, _strict, .. _filter.Options, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        AuxCalDocument before = _inputs.Load(parseResult, parseResult.GetRequiredValue(_old), terminal);
        AuxCalDocument after = _inputs.Load(parseResult, parseResult.GetRequiredValue(_new), terminal);
        var options = new DifferenceOptions
        {
            ToleranceDb = parseResult.GetValue(_tolerance) ?? 0,
            InBeamOnly = parseResult.GetValue(_inBeam),
            RecordFilter = CreateRecordFilter(parseResult, before.Calibration, after.Calibration),
        };
        var difference = CalibrationDifference.Between(before, after, options);
        var report = new DiffReport(difference, before.SchemaVersion, after.SchemaVersion, options);
        if (parseResult.GetValue(_json))
        {
            terminal.PrintJson(report.WriteJson);
        }
        else
        {
            report.Print(terminal);
        }

        bool failsOnOrder = difference.IsReordered && parseResult.GetValue(_strict);
        return difference.HasDifferences || failsOnOrder ? ExitCode.NegativeResult : ExitCode.Success;
    }

    // The options select among the records of both products together. A record that only one product has is then reported as a
    // difference, and not as a swath that matches nothing. Returns null if neither option is given.
    private Func<CalibrationParams, bool>? CreateRecordFilter(
        ParseResult parseResult,
        AuxiliaryCalibration before,
        AuxiliaryCalibration after
    )
    {
        if (_filter.Options.All(option => parseResult.GetResult(option) is null or { Implicit: true }))
        {
            return null;
        }

        var recordsOfBoth = new AuxiliaryCalibration
        {
            CalibrationParamsList = [.. before.CalibrationParamsList.UnionBy(after.CalibrationParamsList, record => record.ToString())],
        };
        CalibrationParams[] selected = _filter.SelectRecords(parseResult, recordsOfBoth, "the pair of products");
        HashSet<string> names = [.. selected.Select(record => record.ToString())];
        return record => names.Contains(record.ToString());
    }
}
