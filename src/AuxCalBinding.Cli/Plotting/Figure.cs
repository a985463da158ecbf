using System.Xml;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Reports;
using OxyPlot;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>
/// Lays out a heading, two columns of panels and one legend as SVG. It draws users' text itself, since OxyPlot's titles and legends
/// read _{ and ^{ as formulas.
/// </summary>
internal sealed record Figure(string Title, string Caption, Panel[] Panels, Pen[] Legend)
{
    private const double Width = 1100;
    private const double PanelHeight = 320;
    private const double HeadingHeight = 58;
    private const double Margin = 24;
    private const double LegendRow = 20;
    private const double SampleLength = 30;
    private const double LetterWidth = 7.6;
    private const int LongestLabel = 120;

    /// <summary>Whether the legend stands under the heading, as it must in a tall picture.</summary>
    public bool HasLegendFirst { get; init; }

    /// <summary>Names files as briefly as tells them apart.</summary>
    public static string[] NamesOf(string[] paths)
    {
        string[] names = Array.ConvertAll(
            paths,
            path =>
                path == Parameters.StandardStream ? FindingPrinter.StandardInput : Path.GetFileName(Path.TrimEndingDirectorySeparator(path))
        );
        return names.Distinct().Count() == names.Length ? names : paths;
    }

    public byte[] ToSvg()
    {
        double entryWidth = SampleLength + Margin + (LetterWidth * Legend.Max(pen => Printable(pen.Label).Length));
        int columns = Math.Max(1, (int)((Width - (2 * Margin)) / entryWidth));
        double legendHeight = LegendRow * (((Legend.Length - 1) / columns) + 1.5);
        double panelsHeight = (Panels.Length + 1) / 2 * PanelHeight;
        double panelWidth = Width / Math.Min(Panels.Length, 2);
        double panelsTop = HeadingHeight + (HasLegendFirst ? legendHeight : 0);
        double legendTop = HeadingHeight + (HasLegendFirst ? 0 : panelsHeight) + (LegendRow / 2);
        double height = HeadingHeight + panelsHeight + legendHeight;

        var svg = new MemoryStream();
        using (
            var canvas = new SvgRenderContext(
                svg,
                Width,
                height,
                isDocument: true,
                new PdfRenderContext(Width, height, OxyColors.White),
                OxyColors.White,
                useVerticalTextAlignmentWorkaround: true
            )
        )
        {
            DrawText(canvas, Title, new ScreenPoint(Width / 2, 20), 16, HorizontalAlignment.Center);
            DrawText(canvas, Caption, new ScreenPoint(Width / 2, 42), 12, HorizontalAlignment.Center);
            foreach ((int index, IPlotModel panel) in Panels.Select(panel => panel.ToModel()).Index())
            {
                panel.Update(updateData: true);
                panel.Render(canvas, new OxyRect(index % 2 * panelWidth, panelsTop + (index / 2 * PanelHeight), panelWidth, PanelHeight));
            }

            foreach ((int index, Pen pen) in Legend.Index())
            {
                var start = new ScreenPoint(Margin + (index % columns * entryWidth), legendTop + (index / columns * LegendRow));
                canvas.DrawLine(
                    [start, new ScreenPoint(start.X + SampleLength, start.Y)],
                    pen.Colour,
                    pen.Thickness + 0.6,
                    EdgeRenderingMode.Automatic,
                    pen.Dashes,
                    LineJoin.Miter
                );
                DrawText(canvas, pen.Label, new ScreenPoint(start.X + SampleLength + 6, start.Y), 12, HorizontalAlignment.Left);
            }

            canvas.Complete();
            canvas.Flush();
        }

        return svg.ToArray();
    }

    private static void DrawText(SvgRenderContext canvas, string text, ScreenPoint at, double size, HorizontalAlignment alignment) =>
        canvas.DrawText(
            at,
            Printable(text),
            OxyColors.Black,
            Panel.Font,
            size,
            FontWeights.Normal,
            0,
            alignment,
            VerticalAlignment.Middle,
            null
        );

    // Paths differ most at their ends.
    private static string Printable(string text) =>
        string.Concat(
            (text.Length > LongestLabel ? $"{text[..10]}...{text[^(LongestLabel - 13)..]}" : text)
                .EnumerateRunes()
                .Select(rune => rune.Value < ' ' || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value)) ? "?" : rune.ToString())
        );
}
