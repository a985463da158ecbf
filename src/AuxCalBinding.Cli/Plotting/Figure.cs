using System.Text;
using System.Xml;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Reports;
using OxyPlot;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>
/// A whole plot, which is written as SVG: a heading, panels in two columns and one legend. The figure draws the heading and the legend
/// itself, because they contain file names, and OxyPlot's titles and legends would interpret _{ and ^{ in them as formulas.
/// </summary>
internal sealed record Figure(string Title, string Caption, Panel[] Panels, Pen[] Legend)
{
    // All sizes are in pixels.
    private const double Width = 1100;
    private const double PanelHeight = 320;
    private const double HeadingHeight = 58;
    private const double Margin = 24;
    private const double LegendRowHeight = 20;
    private const double LegendLineLength = 30;
    private const double EstimatedCharacterWidth = 7.6;
    private const int MaxLabelLength = 120;

    /// <summary>Whether the legend is above the panels rather than below them, so that it is easy to find in a tall figure.</summary>
    public bool HasLegendOnTop { get; init; }

    /// <summary>Returns the file names of the paths as labels, or the whole paths if two file names are the same.</summary>
    public static string[] GetShortNames(string[] paths)
    {
        string[] names = Array.ConvertAll(paths, path =>
            path == PathArguments.StandardStream
                ? FindingPrinter.StandardInputName
                : Path.GetFileName(Path.TrimEndingDirectorySeparator(path))
        );
        return names.Distinct().Count() == names.Length ? names : paths;
    }

    public byte[] ToSvg()
    {
        double entryWidth = LegendLineLength + Margin + (EstimatedCharacterWidth * Legend.Max(pen => MakePrintable(pen.Label).Length));
        int legendColumns = Math.Max(1, (int)((Width - (2 * Margin)) / entryWidth));
        int legendRows = ((Legend.Length - 1) / legendColumns) + 1;
        double legendHeight = LegendRowHeight * (legendRows + 0.5);
        int panelRows = (Panels.Length + 1) / 2;
        double panelsHeight = panelRows * PanelHeight;
        double panelWidth = Width / Math.Min(Panels.Length, 2);
        double panelsTop = HeadingHeight + (HasLegendOnTop ? legendHeight : 0);
        double legendTop = HeadingHeight + (HasLegendOnTop ? 0 : panelsHeight) + (LegendRowHeight / 2);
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
            DrawText(canvas, Title, new ScreenPoint(Width / 2, 20), size: 16, HorizontalAlignment.Center);
            DrawText(canvas, Caption, new ScreenPoint(Width / 2, 42), size: 12, HorizontalAlignment.Center);
            foreach ((int index, IPlotModel panel) in Panels.Select(panel => panel.ToModel()).Index())
            {
                panel.Update(updateData: true);
                double left = index % 2 * panelWidth;
                double top = panelsTop + (index / 2 * PanelHeight);
                panel.Render(canvas, new OxyRect(left, top, panelWidth, PanelHeight));
            }

            foreach ((int index, Pen pen) in Legend.Index())
            {
                double left = Margin + (index % legendColumns * entryWidth);
                double middle = legendTop + (index / legendColumns * LegendRowHeight);
                DrawLegendEntry(canvas, pen, new ScreenPoint(left, middle));
            }

            canvas.Complete();
            canvas.Flush();
        }

        return svg.ToArray();
    }

    private static void DrawLegendEntry(SvgRenderContext canvas, Pen pen, ScreenPoint start)
    {
        var end = new ScreenPoint(start.X + LegendLineLength, start.Y);
        canvas.DrawLine([start, end], pen.Colour, pen.Thickness + 0.6, EdgeRenderingMode.Automatic, pen.Dashes, LineJoin.Miter);
        DrawText(canvas, pen.Label, new ScreenPoint(end.X + 6, end.Y), size: 12, HorizontalAlignment.Left);
    }

    private static void DrawText(SvgRenderContext canvas, string text, ScreenPoint position, double size, HorizontalAlignment alignment) =>
        canvas.DrawText(
            position,
            MakePrintable(text),
            OxyColors.Black,
            Panel.Font,
            size,
            FontWeights.Normal,
            0,
            alignment,
            VerticalAlignment.Middle,
            null
        );

    // Shortens a long text, and replaces the characters that SVG cannot show with question marks.
    private static string MakePrintable(string text)
    {
        if (text.Length > MaxLabelLength)
        {
            // Most of what is kept is the end, where paths differ most.
            string start = text[..10] + "...";
            text = start + text[^(MaxLabelLength - start.Length)..];
        }

        return string.Concat(text.EnumerateRunes().Select(rune => IsPrintable(rune) ? rune.ToString() : "?"));
    }

    private static bool IsPrintable(Rune rune) => rune.Value >= ' ' && (!rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value));
}
