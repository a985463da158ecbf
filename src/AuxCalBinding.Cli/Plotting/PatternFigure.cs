using System.Xml;
using OxyPlot;

namespace AuxCalBinding.Cli;

/// <summary>Lays out a heading, the panels and one legend as SVG. It draws users' text itself, since OxyPlot's titles and legends read _{ and ^{ as formulas.</summary>
internal static class PatternFigure
{
    public const string Font = "Helvetica, Arial, sans-serif";

    private const double Width = 1100;
    private const double PanelHeight = 320;
    private const double HeadingHeight = 40;
    private const double Margin = 24;
    private const double LegendRow = 20;
    private const double SampleLength = 30;
    private const double LetterWidth = 7.6;
    private const int LongestLabel = 120;

    public static byte[] Draw(PlotSource[] sources)
    {
        Curve[] curves = Curve.Of(sources);
        double entryWidth = SampleLength + Margin + (LetterWidth * curves.Max(curve => Printable(curve.Label).Length));
        int columns = Math.Max(1, (int)((Width - (2 * Margin)) / entryWidth));
        double legendTop = HeadingHeight + (2 * PanelHeight) + (LegendRow / 2);
        double height = legendTop + (LegendRow * (((curves.Length - 1) / columns) + 1));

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
            DrawText(
                canvas,
                sources.Length == 1 ? sources[0].Name : $"{sources.Length} products",
                new ScreenPoint(Width / 2, HeadingHeight / 2),
                16,
                HorizontalAlignment.Center
            );
            foreach ((int index, IPlotModel panel) in PatternPanels.Of(curves).Index())
            {
                panel.Update(updateData: true);
                panel.Render(canvas, new OxyRect(index % 2 * Width / 2, HeadingHeight + (index / 2 * PanelHeight), Width / 2, PanelHeight));
            }

            foreach ((int index, Curve curve) in curves.Index())
            {
                var start = new ScreenPoint(Margin + (index % columns * entryWidth), legendTop + (index / columns * LegendRow));
                canvas.DrawLine(
                    [start, new ScreenPoint(start.X + SampleLength, start.Y)],
                    curve.Colour,
                    2,
                    EdgeRenderingMode.Automatic,
                    curve.Dashes,
                    LineJoin.Miter
                );
                DrawText(canvas, curve.Label, new ScreenPoint(start.X + SampleLength + 6, start.Y), 12, HorizontalAlignment.Left);
            }

            canvas.Complete();
            canvas.Flush();
        }

        return svg.ToArray();
    }

    private static void DrawText(SvgRenderContext canvas, string text, ScreenPoint at, double size, HorizontalAlignment alignment) =>
        canvas.DrawText(at, Printable(text), OxyColors.Black, Font, size, FontWeights.Normal, 0, alignment, VerticalAlignment.Middle, null);

    // Paths differ most at their ends.
    private static string Printable(string text) =>
        string.Concat(
            (text.Length > LongestLabel ? $"{text[..10]}...{text[^(LongestLabel - 13)..]}" : text)
                .EnumerateRunes()
                .Select(rune => rune.Value < ' ' || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value)) ? "?" : rune.ToString())
        );
}
