using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>
/// One chart of a <see cref="Figure"/>. It collects curves and shaded angle ranges, and turns them into an OxyPlot model.
/// </summary>
internal sealed class Panel(string title, string xTitle, string yTitle)
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const string ElevationAxisTitle = "Elevation angle (degrees)";
    public const string AzimuthAxisTitle = "Azimuth angle (degrees)";
    public const string SteeringAxisTitle = "Steering angle (degrees)";
    public const string PhaseChangeAxisTitle = "New minus old (rad)";
    public const string GainChangeAxisTitle = "New minus old (dB)";

    // Points beyond this are not drawn, because OxyPlot's arithmetic for the axes would overflow.
    private const double MaxCoordinate = 1e100;

    // The vertical axis of differences spans at least twice this, so that rounding errors are not magnified until they look like changes.
    private const double MinHalfRangeOfDifferences = 0.01;

    public static readonly OxyColor ZeroColour = OxyColors.DimGray;

    private readonly List<(Pen Pen, DataPoint[] Points)> _curves = [];
    private readonly List<(AngleRange Range, OxyColor Colour)> _bands = [];

    /// <summary>Whether the values are differences. Zero is then marked with a line and is always in view.</summary>
    public bool ShowsDifferences { get; init; }

    /// <summary>The note that is added to the title if the panel has nothing to draw.</summary>
    public string EmptyNote { get; init; } = "no values";

    /// <summary>Adds a curve. A point that is not finite leaves a gap in the line.</summary>
    public void Draw(Pen pen, IEnumerable<double> xs, IEnumerable<double> ys) => _curves.Add((pen, [.. xs.Zip(ys, CreatePoint)]));

    /// <summary>Adds a curve of phases in radians, with a gap wherever the phase wraps around.</summary>
    public void DrawPhases(Pen pen, IReadOnlyList<double> xs, IReadOnlyList<double> phases)
    {
        List<DataPoint> points = [];
        for (int index = 0; index < phases.Count; index++)
        {
            bool wraps = index > 0 && Math.Abs(phases[index] - phases[index - 1]) > 1.5 * Math.PI;
            if (wraps)
            {
                points.Add(DataPoint.Undefined);
            }

            points.Add(CreatePoint(xs[index], phases[index]));
        }

        _curves.Add((pen, [.. points]));
    }

    /// <summary>Shades a range of the horizontal axis, unless it is empty, cannot be drawn or is already shaded.</summary>
    public void ShadeRange(AngleRange range, OxyColor colour)
    {
        if (range.From < range.To && CreatePoint(range.From, range.To).IsDefined() && !_bands.Exists(band => band.Range == range))
        {
            _bands.Add((range, colour));
        }
    }

    public IPlotModel ToModel()
    {
        double[] values = [.. _curves.SelectMany(curve => curve.Points).Where(point => point.IsDefined()).Select(point => point.Y)];
        LinearAxis vertical = CreateAxis(AxisPosition.Left, yTitle, padding: 0.04);
        var model = new PlotModel
        {
            Title = values.Length > 0 ? title : $"{title} ({EmptyNote})",
            TitleFontSize = 14,
            DefaultFont = Font,
            Culture = CultureInfo.InvariantCulture,
            PlotMargins = new OxyThickness(66, double.NaN, 10, 46),
            PlotAreaBorderColor = OxyColors.Gray,
            Axes = { CreateAxis(AxisPosition.Bottom, xTitle, padding: 0), vertical },
        };
        if (values.Length == 0)
        {
            // An empty chart has no meaningful scale, so its axes are hidden.
            model.Axes.ToList().ForEach(axis => axis.IsAxisVisible = false);
            return model;
        }

        if (ShowsDifferences)
        {
            double min = Math.Min(values.Min(), 0);
            double max = Math.Max(values.Max(), 0);
            double margin = Math.Max(0.06 * (max - min), MinHalfRangeOfDifferences - ((max - min) / 2));
            vertical.Minimum = min - margin;
            vertical.Maximum = max + margin;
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

        // Many overlapping beams would add up to a dark block, so each is then shaded more lightly.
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

        _curves.ForEach(curve => model.Series.Add(CreateLine(curve.Pen, curve.Points)));
        return model;
    }

    private static LineSeries CreateLine(Pen pen, DataPoint[] points)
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

    private static LinearAxis CreateAxis(AxisPosition position, string title, double padding) =>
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

    private static DataPoint CreatePoint(double x, double y) =>
        Math.Abs(x) < MaxCoordinate && Math.Abs(y) < MaxCoordinate ? new DataPoint(x, y) : DataPoint.Undefined;
}
