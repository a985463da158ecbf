using OxyPlot;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>The label, colour and line style of a curve, which are the same in every panel and in the legend.</summary>
/// <param name="Label">The text in the legend.</param>
/// <param name="Colour">The colour of the line.</param>
/// <param name="Dashes">The lengths of the dashes and gaps in turn, or null for a solid line.</param>
/// <param name="Thickness">The width of the line, in pixels.</param>
internal sealed record Pen(string Label, OxyColor Colour, double[]? Dashes = null, double Thickness = 1.4)
{
    // The Okabe-Ito palette, whose colours colour-blind readers can tell apart.
    private static readonly OxyColor[] Palette =
    [
        .. new[] { "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000" }.Select(OxyColor.Parse),
    ];

    /// <summary>Creates a pen with its own colour for each distinct name, in the order of first appearance.</summary>
    public static OrderedDictionary<string, Pen> AssignColours(IEnumerable<string> names)
    {
        string[] distinctNames = [.. names.Distinct()];
        OrderedDictionary<string, Pen> pens = [];
        foreach ((int index, string name) in distinctNames.Index())
        {
            pens.Add(name, new Pen(name, ChooseColour(index, distinctNames.Length)));
        }

        return pens;
    }

    // If the palette is too small, the hues are spread evenly, and neighbours alternate between light and dark.
    private static OxyColor ChooseColour(int index, int count) =>
        count <= Palette.Length ? Palette[index] : OxyColor.FromHsv(0.85 * index / count, 0.9, index % 2 == 0 ? 0.85 : 0.55);
}
