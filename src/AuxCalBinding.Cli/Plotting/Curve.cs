using OxyPlot;

namespace AuxCalBinding.Cli;

/// <summary>The chosen records of one file.</summary>
internal sealed record PlotSource(string Name, CalibrationParams[] Records);

/// <summary>One record of one file, as it looks in every panel and in the legend.</summary>
internal sealed record Curve(string Label, CalibrationParams Record, OxyColor Colour, double[]? Dashes)
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly OxyColor[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000" }.Select(OxyColor.Parse),
    ];

    // A later file is dashed, so that an equal curve under it still shows.
    private static readonly double[]?[] Styles = [null, [5, 5], [1.5, 3], [7, 3, 1.5, 3]];

    public static Curve[] Of(PlotSource[] sources)
    {
        int count = sources.Sum(source => source.Records.Length);
        return
        [
            .. sources
                .Index()
                .SelectMany(source => source.Item.Records, (source, record) => (File: source.Index, source.Item.Name, Record: record))
                .Select(
                    (curve, index) =>
                        new Curve(
                            sources.Length == 1 ? $"{curve.Record}" : $"{curve.Record}, {curve.Name}",
                            curve.Record,
                            count <= Palette.Length
                                ? Palette[index]
                                : OxyColor.FromHsv(0.85 * index / count, 0.9, index % 2 == 0 ? 0.85 : 0.55),
                            Styles[curve.File % Styles.Length]
                        )
                ),
        ];
    }
}
