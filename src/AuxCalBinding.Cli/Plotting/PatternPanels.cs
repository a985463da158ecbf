using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AuxCalBinding.Cli;

/// <summary>The four charts of a figure.</summary>
internal static class PatternPanels
{
    private const string FromCentre = "Elevation from the roll angle (degrees)";
    private const string Gain = "Two-way gain (dB)";

    // Beyond this the axes' own arithmetic overflows.
    private const double LargestDrawn = 1e100;

    public static PlotModel[] Of(Curve[] curves) =>
        [
            Panel("Elevation gain", FromCentre, Gain, curves, record => Gains(record.ElevationAntennaPattern)),
            Panel("Elevation phase", FromCentre, "Phase (rad)", curves, record => Phases(record.ElevationAntennaPattern)),
            Panel("Azimuth pattern", "Azimuth angle (degrees)", Gain, curves, record => Gains(record.AzimuthAntennaPattern)),
            Panel(
                "Azimuth element pattern",
                "Steering angle (degrees)",
                Gain,
                curves,
                record => Gains(record.AzimuthAntennaElementPattern)
            ),
        ];

    private static PlotModel Panel(
        string title,
        string xTitle,
        string yTitle,
        Curve[] curves,
        Func<CalibrationParams, IEnumerable<DataPoint>> pointsOf
    )
    {
        var panel = new PlotModel
        {
            Title = title,
            TitleFontSize = 14,
            DefaultFont = PatternFigure.Font,
            Culture = CultureInfo.InvariantCulture,
            PlotMargins = new OxyThickness(66, double.NaN, 10, 46),
            PlotAreaBorderColor = OxyColors.Gray,
            Axes = { Axis(AxisPosition.Bottom, xTitle, padding: 0), Axis(AxisPosition.Left, yTitle, padding: 0.04) },
        };
        foreach (Curve curve in curves)
        {
            var line = new LineSeries
            {
                Color = curve.Colour,
                Dashes = curve.Dashes,
                StrokeThickness = 1.4,
                MarkerFill = curve.Colour,
                MinimumSegmentLength = 0.5,
            };
            line.Points.AddRange(pointsOf(curve.Record));
            line.MarkerType = line.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
            panel.Series.Add(line);
        }

        panel.Title += panel.Series.OfType<LineSeries>().Any(line => line.Points.Count > 0) ? "" : " (no values)";
        return panel;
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

    private static IEnumerable<DataPoint> Gains(AntennaPattern pattern) => pattern.GetAngles().Zip(pattern.GetGainsDb(), Point);

    private static IEnumerable<DataPoint> Phases(ElevationAntennaPattern pattern)
    {
        for (int index = 0; pattern.HasPhase && index < pattern.Length; index++)
        {
            // The line is broken where the phase wraps.
            if (index > 0 && Math.Abs(pattern.Values[index].Phase - pattern.Values[index - 1].Phase) > 1.5 * Math.PI)
            {
                yield return DataPoint.Undefined;
            }

            yield return Point(pattern.AngleAt(index), pattern.Values[index].Phase);
        }
    }

    private static DataPoint Point(double x, double y) =>
        Math.Abs(x) < LargestDrawn && Math.Abs(y) < LargestDrawn ? new DataPoint(x, y) : DataPoint.Undefined;
}
