namespace AuxCalBinding.Cli;

internal sealed class DiffCommand : AuxCalCommand
{
    private readonly Argument<string> _old = Parameters.Path("OLD", "The earlier product.");
    private readonly Argument<string> _new = Parameters.Path("NEW", "The later product, of either version.");
    private readonly Option<bool> _json = Parameters.Json();
    private readonly Option<double?> _tolerance = Parameters.Parsed(
        "--tolerance",
        "DB",
        "Pass over patterns that change by no more than this. Scalars are compared exactly.",
        "a number of dB, zero or more",
        text => Parameters.ParseNumber(text) is >= 0 and double db ? db : (double?)null
    );

    private readonly Inputs _inputs = new();

    public DiffCommand()
        : base(
            "diff",
            "Show how the values of two products differ. Formatting is no difference.",
            "auxcal diff old.SAFE.zip new.SAFE.zip --tolerance 0.01"
        ) => Accept([_old, _new, _json, _tolerance, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        AuxCalDocument before = _inputs.Load(call, call.GetRequiredValue(_old), terminal);
        AuxCalDocument after = _inputs.Load(call, call.GetRequiredValue(_new), terminal);
        var difference = CalibrationDifference.Between(before.Calibration, after.Calibration, call.GetValue(_tolerance) ?? 0);
        var report = new DiffReport(difference, before.SchemaVersion, after.SchemaVersion);
        if (call.GetValue(_json))
        {
            terminal.PrintJson(report.Write);
        }
        else
        {
            report.Print(terminal);
        }

        return difference.HasDifferences ? ExitCode.Negative : ExitCode.Success;
    }
}
