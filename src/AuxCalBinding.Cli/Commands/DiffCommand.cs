using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

internal sealed class DiffCommand : AuxCalCommand
{
    public const string Verb = "diff";

    private readonly Argument<string> _old = Parameters.Path("OLD", "The earlier product.");
    private readonly Argument<string> _new = Parameters.Path("NEW", "The later product, of either version.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Option<double?> _tolerance = Parameters.Tolerance(
        "Pass over patterns that change by no more than this. Scalars are compared exactly."
    );
    private readonly Option<bool> _inBeam = Parameters.Flag(
        "--in-beam",
        "Judge a pattern only in its nominal beam, or an azimuth pattern in its main lobe."
    );
    private readonly Option<bool> _strict = Parameters.Flag("--strict", "Also fail if the records stand in another order.");
    private readonly RecordFilter _filter = new();
    private readonly Inputs _inputs = new();

    public DiffCommand()
        : base(
            Verb,
            "Show how the values of two products differ. Formatting is no difference.",
            "auxcal diff old.SAFE.zip new.SAFE.zip --tolerance 0.01",
            "auxcal diff old.SAFE.zip new.SAFE.zip --swath IW --polarisation VV --in-beam --tolerance 0.05"
        ) => Accept([_old, _new, _json, _tolerance, _inBeam, _strict, .. _filter.Options, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        AuxCalDocument before = _inputs.Load(call, call.GetRequiredValue(_old), terminal);
        AuxCalDocument after = _inputs.Load(call, call.GetRequiredValue(_new), terminal);
        var options = new DifferenceOptions
        {
            ToleranceDb = call.GetValue(_tolerance) ?? 0,
            InBeamOnly = call.GetValue(_inBeam),
            RecordFilter = Chosen(call, before.Calibration, after.Calibration),
        };
        var difference = CalibrationDifference.Between(before, after, options);
        var report = new DiffReport(difference, before.SchemaVersion, after.SchemaVersion, options);
        if (call.GetValue(_json))
        {
            terminal.PrintJson(report.Write);
        }
        else
        {
            report.Print(terminal);
        }

        return difference.HasDifferences || (difference.IsReordered && call.GetValue(_strict)) ? ExitCode.Negative : ExitCode.Success;
    }

    // A record that only one product has is a difference, not a wrong name.
    private Func<CalibrationParams, bool>? Chosen(ParseResult call, AuxiliaryCalibration before, AuxiliaryCalibration after)
    {
        if (_filter.Options.All(option => call.GetResult(option) is null or { Implicit: true }))
        {
            return null;
        }

        var either = new AuxiliaryCalibration
        {
            CalibrationParamsList = [.. before.CalibrationParamsList.UnionBy(after.CalibrationParamsList, record => record.ToString())],
        };
        HashSet<string> names = [.. _filter.Choose(call, either, "the pair of products").Select(record => record.ToString())];
        return record => names.Contains(record.ToString());
    }
}
