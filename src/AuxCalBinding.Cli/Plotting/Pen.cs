using OxyPlot;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>How a curve looks in every panel and in the legend.</summary>
internal sealed record Pen(string Label, OxyColor Colour, double[]? Dashes = null, double Thickness = 1.4)
{
    // Okabe and Ito's colours, which stay apart for colour-blind readers.
    private static readonly OxyColor[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000" }.Select(OxyColor.Parse),
    ];

    /// <summary>Gives each different name a pen of its own colour.</summary>
    public static OrderedDictionary<string, Pen> ForEach(IEnumerable<string> names)
    {
        string[] different = [.. names.Distinct()];
        return new(different.Select((name, index) => KeyValuePair.Create(name, new Pen(name, ColourOf(index, different.Length)))));
    }

    private static OxyColor ColourOf(int index, int count) =>
        count <= Palette.Length ? Palette[index] : OxyColor.FromHsv(0.85 * index / count, 0.9, index % 2 == 0 ? 0.85 : 0.55);
}
