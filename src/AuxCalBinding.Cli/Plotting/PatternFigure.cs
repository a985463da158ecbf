using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>The selected records of one product, and the name that the legend shows for it.</summary>
internal sealed record PlotSource(string Name, CalibrationParams[] Records);

/// <summary>
/// Builds the figure of <c>auxcal plot</c>: the antenna patterns of one or more products. The colour of a curve identifies its swath and
/// polarisation, and the line style identifies its product.
/// </summary>
internal static class PatternFigure
{
    private const string RelativeElevationAxisTitle = "Elevation from the roll angle (degrees)";
    private const string GainAxisTitle = "Two-way gain (dB)";

    // Products after the first are dashed and wider, so that they stay visible on top of an identical curve of the same colour.
    private static readonly (double[]? Dashes, double Thickness)[] LineStyles =
    [
        (null, 1.2),
        ([3, 3], 2.4),
        ([1, 2], 2.4),
        ([5, 2, 1, 2], 2.4),
    ];

    public static Figure Create(PlotSource[] sources)
    {
        CalibrationParams[] records = [.. sources.SelectMany(source => source.Records)];
        OrderedDictionary<string, Pen> pensByRecord = Pen.AssignColours(records.Select(record => record.ToString()));
        var gainPanel = new Panel("Elevation gain", RelativeElevationAxisTitle, GainAxisTitle);
        var phasePanel = new Panel("Elevation phase", RelativeElevationAxisTitle, "Phase (rad)");
        var azimuthPanel = new Panel("Azimuth pattern", Panel.AzimuthAxisTitle, GainAxisTitle)
        {
            EmptyNote = DescribeEmptyPanel(records.Any(record => record.AzimuthAntennaPattern.IsPlaceholder)),
        };
        var elementPanel = new Panel("Azimuth element pattern", Panel.SteeringAxisTitle, GainAxisTitle)
        {
            EmptyNote = DescribeEmptyPanel(records.Any(record => record.AzimuthAntennaElementPattern.IsPlaceholder)),
        };
        double roll = RollSteering.Nominal.ReferenceAngle;
        List<Pen> legend = [];
        foreach ((int sourceIndex, PlotSource source) in sources.Index())
        {
            (double[]? dashes, double thickness) = LineStyles[sourceIndex % LineStyles.Length];
            foreach (CalibrationParams record in source.Records)
            {
                string label = sources.Length == 1 ? $"{record}" : $"{record}, {source.Name}";
                var pen = new Pen(label, pensByRecord[$"{record}"].Colour, dashes, thickness);
                legend.Add(pen);
                DrawRecord(record, pen);
            }
        }

        return new Figure(
            sources.Length == 1 ? sources[0].Name : $"{sources.Length} products",
            $"Shaded: the nominal beam, at a roll of {MessageText.FormatNumber(roll)} degrees",
            [gainPanel, phasePanel, azimuthPanel, elementPanel],
            [.. legend]
        );

        void DrawRecord(CalibrationParams record, Pen pen)
        {
            ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
            DrawGains(gainPanel, pen, elevation);
            gainPanel.ShadeRange(elevation.NominalBeamAt(roll), pen.Colour);
            if (elevation.HasPhase)
            {
                phasePanel.DrawPhases(pen, elevation.GetAngles(), [.. elevation.Values.Select(value => value.Phase)]);
                phasePanel.ShadeRange(elevation.NominalBeamAt(roll), pen.Colour);
            }

            if (!record.AzimuthAntennaPattern.IsPlaceholder)
            {
                DrawGains(azimuthPanel, pen, record.AzimuthAntennaPattern);
            }

            if (!record.AzimuthAntennaElementPattern.IsPlaceholder)
            {
                DrawGains(elementPanel, pen, record.AzimuthAntennaElementPattern);
            }
        }
    }

    private static string DescribeEmptyPanel(bool hasPlaceholder) => hasPlaceholder ? "only a placeholder" : "no values";

    private static void DrawGains(Panel panel, Pen pen, AntennaPattern pattern) =>
        panel.Draw(pen, pattern.GetAngles(), pattern.GetGainsDb());
}
