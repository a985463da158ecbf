using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>One chart of a figure.</summary>
internal sealed class Panel(string title, string xTitle, string yTitle)
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const string FromNadir = "Elevation angle (degrees)";
    public const string AlongTrack = "Azimuth angle (degrees)";
    public const string Steering = "Steering angle (degrees)";
    public const string PhaseChange = "New minus old (rad)";
    public const string GainChange = "New minus old (dB)";

    // Beyond this the axes' own arithmetic overflows.
    private const double LargestDrawn = 1e100;

    // Rounding must not be magnified until it looks like a change.
    private const double LeastChangeShown = 0.01;

    public static readonly OxyColor ZeroColour = OxyColors.DimGray;

    private readonly List<(Pen Pen, DataPoint[] Points)> _curves = [];
    private readonly List<(AngleRange Range, OxyColor Colour)> _bands = [];

    /// <summary>Whether the values are changes, so that zero is marked and always in view.</summary>
    public bool ShowsChange { get; init; }

    /// <summary>What the title adds if nothing is drawn.</summary>
    public string IfEmpty { get; init; } = "no values";

    public void Draw(Pen pen, IEnumerable<double> xs, IEnumerable<double> ys) => _curves.Add((pen, [.. xs.Zip(ys, Point)]));

    /// <summary>Breaks the line where the phase wraps.</summary>
    public void DrawPhases(Pen pen, IReadOnlyList<double> xs, IReadOnlyList<double> phases) =>
        _curves.Add(
            (
                pen,
                [
                    .. phases.SelectMany(
                        IEnumerable<DataPoint> (phase, index) =>
                            index > 0 && Math.Abs(phase - phases[index - 1]) > 1.5 * Math.PI
                                ? [DataPoint.Undefined, Point(xs[index], phase)]
                                : [Point(xs[index], phase)]
                    ),
                ]
            )
        );

    public void Shade(AngleRange range, OxyColor colour)
    {
        if (range.From < range.To && Point(range.From, range.To).IsDefined() && !_bands.Exists(band => band.Range == range))
        {
            _bands.Add((range, colour));
        }
    }

    public IPlotModel ToModel()
    {
        double[] values = [.. _curves.SelectMany(curve => curve.Points).Where(point => point.IsDefined()).Select(point => point.Y)];
        LinearAxis vertical = Axis(AxisPosition.Left, yTitle, padding: 0.04);
        var model = new PlotModel
        {
            Title = values.Length > 0 ? title : $"{title} ({IfEmpty})",
            TitleFontSize = 14,
            DefaultFont = Font,
            Culture = CultureInfo.InvariantCulture,
            PlotMargins = new OxyThickness(66, double.NaN, 10, 46),
            PlotAreaBorderColor = OxyColors.Gray,
            Axes = { Axis(AxisPosition.Bottom, xTitle, padding: 0), vertical },
        };
        if (values.Length == 0)
        {
            // The scale of an empty chart would be invented.
            model.Axes.ToList().ForEach(axis => axis.IsAxisVisible = false);
            return model;
        }

        if (ShowsChange)
        {
            (double least, double most) = (Math.Min(values.Min(), 0), Math.Max(values.Max(), 0));
            double margin = Math.Max(0.06 * (most - least), LeastChangeShown - ((most - least) / 2));
            (vertical.Minimum, vertical.Maximum) = (least - margin, most + margin);
            model.Annotations.Add(
                new LineAnnotation
                {
                    Type = LineAnnotationType.Horizontal,
                    Color = ZeroColour,
                    LineStyle = LineStyle.Solid,
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }

        // Many beams overlap, and must not add up to a dark block.
        byte opacity = (byte)(_bands.Count > 7 ? 12 : 36);
        foreach ((AngleRange range, OxyColor colour) in _bands)
        {
            model.Annotations.Add(
                new RectangleAnnotation
                {
                    MinimumX = range.From,
                    MaximumX = range.To,
                    Fill = OxyColor.FromAColor(opacity, colour),
                    Layer = AnnotationLayer.BelowSeries,
                }
            );
        }

        _curves.ForEach(curve => model.Series.Add(Line(curve.Pen, curve.Points)));
        return model;
    }

    private static LineSeries Line(Pen pen, DataPoint[] points)
    {
        var line = new LineSeries
        {
            Color = pen.Colour,
            Dashes = pen.Dashes,
            StrokeThickness = pen.Thickness,
            MarkerFill = pen.Colour,
            MarkerType = points.Length == 1 ? MarkerType.Circle : MarkerType.None,
            MinimumSegmentLength = 1,
        };
        line.Points.AddRange(points);
        return line;
    }

    private static LinearAxis Axis(AxisPosition position, string title, double padding) =>
        new()
        {
            Position = position,
            Title = title,
            AxisTitleDistance = position == AxisPosition.Left ? 22 : 10,
            MinimumPadding = padding,
            MaximumPadding = padding,
            IntervalLength = position == AxisPosition.Left ? 30 : 45,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = OxyColor.FromRgb(230, 230, 230),
            MinorTickSize = 0,
        };

    private static DataPoint Point(double x, double y) =>
        Math.Abs(x) < LargestDrawn && Math.Abs(y) < LargestDrawn ? new DataPoint(x, y) : DataPoint.Undefined;
}
