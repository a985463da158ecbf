using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Plotting;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Commands;

/// <summary><c>auxcal plot</c>: draws the antenna patterns of products, or the difference between two products, as SVG.</summary>
internal sealed class PlotCommand : AuxCalCommand
{
    public const string CommandName = "plot";

    private readonly Argument<string[]> _paths = ParameterFactory.ListArgument("PATH", "The products. Several are overlaid.");
    private readonly Option<string> _output = ParameterFactory.OutputOption("OUT.svg", "The picture to write, or - for standard output.");
    private readonly Option<bool> _difference = ParameterFactory.Flag(
        "--difference",
        "Draw the second product minus the first, at the angles that images use."
    );
    private readonly RecordFilterOptions _filter = new();
    private readonly CommandInputs _inputs = new();

    public PlotCommand()
        : base(
            CommandName,
            "Draw elevation gain and phase, and both azimuth patterns, as SVG.",
            "auxcal plot old.SAFE.zip new.SAFE.zip --swath IW1 --polarisation VV -o iw1.svg",
            "auxcal plot old.SAFE.zip new.SAFE.zip --difference --swath IW --polarisation VV -o change.svg"
        )
    {
        AddParameters([_paths, _difference, .. _filter.Options, _output, .. _inputs.Options]);
    }

    public override ExitCode Run(ParseResult parseResult, Terminal terminal)
    {
        string output = parseResult.GetRequiredValue(_output);
        if (output != PathArguments.StandardStream && !output.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw CommandException.UsageError(
                $"--output: found '{output}', expected a name that ends in .svg, the only format that is drawn"
            );
        }

        string[] paths = parseResult.GetRequiredValue(_paths);
        if (parseResult.GetValue(_difference) && paths.Length != 2)
        {
            throw CommandException.UsageError(
                $"--difference: found {MessageText.FormatCount(paths.Length, "product")}, expected two: OLD and NEW"
            );
        }

        string[] labels = Figure.GetShortNames(paths);
        AuxCalDocument[] products = Array.ConvertAll(paths, path => _inputs.Load(parseResult, path, terminal));
        Figure figure;
        if (parseResult.GetValue(_difference))
        {
            var pairs = PairRecords(parseResult, products[0].Calibration, products[1].Calibration);
            figure = DifferenceFigure.Create(labels[0], labels[1], pairs);
        }
        else
        {
            IEnumerable<PlotSource> sources = paths.Select(
                (path, index) => new PlotSource(labels[index], _filter.SelectRecords(parseResult, products[index], path))
            );
            figure = PatternFigure.Create([.. sources]);
        }

        CommandOutputs.WriteFile(output, figure.ToSvg(), paths, terminal);
        return ExitCode.Success;
    }

    // Pairs the selected records by swath and polarisation. If invalid files have duplicates, these are paired in file order.
    private (CalibrationParams Old, CalibrationParams New)[] PairRecords(
        ParseResult parseResult,
        AuxiliaryCalibration before,
        AuxiliaryCalibration after
    )
    {
        ILookup<string, CalibrationParams> newRecords = after.CalibrationParamsList.ToLookup(record => record.ToString());
        var shared = new AuxiliaryCalibration
        {
            CalibrationParamsList = before.CalibrationParamsList.FindAll(record => newRecords.Contains(record.ToString())),
        };
        return
        [
            .. _filter
                .SelectRecords(parseResult, shared, "the part that both products share")
                .GroupBy(record => record.ToString())
                .SelectMany(oldRecords => oldRecords.Zip(newRecords[oldRecords.Key])),
        ];
    }
}
