using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Plotting;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

internal sealed class PlotCommand : AuxCalCommand
{
    public const string Verb = "plot";

    private readonly Argument<string[]> _paths = Parameters.Several("PATH", "The products. Several are overlaid.");
    private readonly Option<string> _output = Parameters.Output("OUT.svg", "The picture to write, or - for standard output.");
    private readonly Option<bool> _difference = Parameters.Flag(
        "--difference",
        "Draw the second product minus the first, within the nominal beam."
    );
    private readonly RecordFilter _filter = new();
    private readonly Inputs _inputs = new();

    public PlotCommand()
        : base(
            Verb,
            "Draw elevation gain and phase, and both azimuth patterns, as SVG.",
            "auxcal plot old.SAFE.zip new.SAFE.zip --swath IW1 --polarisation VV -o iw1.svg",
            "auxcal plot old.SAFE.zip new.SAFE.zip --difference --swath IW --polarisation VV -o change.svg"
        ) => Accept([_paths, _difference, .. _filter.Options, _output, .. _inputs.Options]);

    public override ExitCode Run(ParseResult call, Terminal terminal)
    {
        string output = call.GetRequiredValue(_output);
        if (output != Parameters.StandardStream && !output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw CommandFailure.WrongCall($"--output: found '{output}', expected a name that ends in .svg, the only format that is drawn");
        }

        string[] paths = call.GetRequiredValue(_paths);
        if (call.GetValue(_difference) && paths.Length != 2)
        {
            throw CommandFailure.WrongCall($"--difference: found {Wording.Count(paths.Length, "product")}, expected two: OLD and NEW");
        }

        string[] labels = Figure.NamesOf(paths);
        AuxCalDocument[] products = Array.ConvertAll(paths, path => _inputs.Load(call, path, terminal));
        Figure figure = call.GetValue(_difference)
            ? DifferenceFigure.Of(labels[0], labels[1], Pairs(call, products[0].Calibration, products[1].Calibration))
            : PatternFigure.Of([
                .. paths.Select((path, index) => new PlotSource(labels[index], _filter.Choose(call, products[index], path))),
            ]);
        Outputs.WriteFile(output, figure.ToSvg(), paths, terminal);
        return ExitCode.Success;
    }

    // In a faulty file with duplicates, the second of a name is paired with the second.
    private (CalibrationParams Old, CalibrationParams New)[] Pairs(
        ParseResult call,
        AuxiliaryCalibration before,
        AuxiliaryCalibration after
    )
    {
        ILookup<string, CalibrationParams> later = after.CalibrationParamsList.ToLookup(record => record.ToString());
        var shared = new AuxiliaryCalibration
        {
            CalibrationParamsList = before.CalibrationParamsList.FindAll(record => later.Contains(record.ToString())),
        };
        return
        [
            .. _filter
                .Choose(call, shared, "the part that both products share")
                .GroupBy(record => record.ToString())
                .SelectMany(earlier => earlier.Zip(later[earlier.Key])),
        ];
    }
}
