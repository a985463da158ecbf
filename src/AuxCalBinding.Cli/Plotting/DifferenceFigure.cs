namespace AuxCalBinding.Cli;

/// <summary>New less old, within each record's beam.</summary>
internal static class DifferenceFigure
{
    public static Figure Of(string oldName, string newName, (CalibrationParams Old, CalibrationParams New)[] records)
    {
        OrderedDictionary<string, Pen> pens = Pen.ForEach(records.Select(pair => pair.Old.ToString()));
        Panel gain = Change("Elevation gain in the nominal beam", Panel.FromNadir, Panel.GainChange);
        Panel phase = Change("Elevation phase in the nominal beam", Panel.FromNadir, Panel.PhaseChange);
        Panel azimuth = Change("Azimuth pattern in the main lobe", Panel.AlongTrack, Panel.GainChange);
        Panel element = Change("Element pattern in the main lobe", Panel.Steering, Panel.GainChange);
        double roll = RollSteering.Nominal.ReferenceAngle;
        foreach ((CalibrationParams before, CalibrationParams after) in records)
        {
            Pen pen = pens[before.ToString()];
            if (BeamDifference.Between(before.ElevationAntennaPattern, after.ElevationAntennaPattern, roll) is { } beam)
            {
                double[] angles = [.. beam.Angles.Select(angle => angle + roll)];
                gain.Draw(pen, angles, beam.GainsDb);
                phase.DrawPhases(pen, angles, beam.Phases ?? []);
            }
            else
            {
                pens[pen.Label] = pen with { Label = $"{pen.Label} (beam not on both tables)" };
            }

            Draw(azimuth, pen, BeamDifference.Between(before.AzimuthAntennaPattern, after.AzimuthAntennaPattern));
            Draw(element, pen, BeamDifference.Between(before.AzimuthAntennaElementPattern, after.AzimuthAntennaElementPattern));
        }

        return new Figure(
            newName,
            $"less {oldName}, at a roll of {Format.Exact(roll)} degrees",
            [gain, phase, azimuth, element],
            [.. pens.Values]
        );
    }

    private static Panel Change(string title, string xTitle, string yTitle) =>
        new(title, xTitle, yTitle) { ShowsChange = true, IfEmpty = "nothing to compare" };

    private static void Draw(Panel panel, Pen pen, BeamDifference? beam) => panel.Draw(pen, beam?.Angles ?? [], beam?.GainsDb ?? []);
}
