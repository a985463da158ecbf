using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Plotting;

/// <summary>The chosen records of one file.</summary>
internal sealed record PlotSource(string Name, CalibrationParams[] Records);

/// <summary>The patterns of one or more products. A record has one colour, and a product one kind of line.</summary>
internal static class PatternFigure
{
    private const string FromCentre = "Elevation from the roll angle (degrees)";
    private const string Gain = "Two-way gain (dB)";

    // A later file is dashed and wider, so that it shows on an equal curve of the same colour.
    private static readonly (double[]? Dashes, double Thickness)[] Strokes =
    [
        (null, 1.2),
        ([3, 3], 2.4),
        ([1, 2], 2.4),
        ([5, 2, 1, 2], 2.4),
    ];

    public static Figure Of(PlotSource[] sources)
    {
        CalibrationParams[] records = [.. sources.SelectMany(source => source.Records)];
        OrderedDictionary<string, Pen> colours = Pen.ForEach(records.Select(record => record.ToString()));
        var gain = new Panel("Elevation gain", FromCentre, Gain);
        var phase = new Panel("Elevation phase", FromCentre, "Phase (rad)");
        var azimuth = new Panel("Azimuth pattern", Panel.AlongTrack, Gain)
        {
            IfEmpty = Lack(records.Any(record => record.AzimuthAntennaPattern.IsPlaceholder)),
        };
        var element = new Panel("Azimuth element pattern", Panel.Steering, Gain)
        {
            IfEmpty = Lack(records.Any(record => record.AzimuthAntennaElementPattern.IsPlaceholder)),
        };
        double roll = RollSteering.Nominal.ReferenceAngle;
        List<Pen> legend = [];
        foreach ((int file, PlotSource source) in sources.Index())
        {
            (double[]? dashes, double thickness) = Strokes[file % Strokes.Length];
            foreach (CalibrationParams record in source.Records)
            {
                string label = sources.Length == 1 ? $"{record}" : $"{record}, {source.Name}";
                legend.Add(new Pen(label, colours[$"{record}"].Colour, dashes, thickness));
                Draw(record, legend[^1]);
            }
        }

        return new Figure(
            sources.Length == 1 ? sources[0].Name : $"{sources.Length} products",
            $"Shaded: the nominal beam, at a roll of {Wording.Number(roll)} degrees",
            [gain, phase, azimuth, element],
            [.. legend]
        );

        void Draw(CalibrationParams record, Pen pen)
        {
            ElevationAntennaPattern elevation = record.ElevationAntennaPattern;
            DrawGains(gain, pen, elevation);
            gain.Shade(elevation.NominalBeamAt(roll), pen.Colour);
            if (elevation.HasPhase)
            {
                phase.DrawPhases(pen, elevation.GetAngles(), [.. elevation.Values.Select(value => value.Phase)]);
                phase.Shade(elevation.NominalBeamAt(roll), pen.Colour);
            }

            if (!record.AzimuthAntennaPattern.IsPlaceholder)
            {
                DrawGains(azimuth, pen, record.AzimuthAntennaPattern);
            }

            if (!record.AzimuthAntennaElementPattern.IsPlaceholder)
            {
                DrawGains(element, pen, record.AzimuthAntennaElementPattern);
            }
        }
    }

    private static string Lack(bool hasPlaceholder) => hasPlaceholder ? "only a placeholder" : "no values";

    private static void DrawGains(Panel panel, Pen pen, AntennaPattern pattern) =>
        panel.Draw(pen, pattern.GetAngles(), pattern.GetGainsDb());
}
