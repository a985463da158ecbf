namespace AuxCalBinding.Cli;

/// <summary>New minus old, within each record's beam.</summary>
internal static class DifferenceFigure
{
    private static readonly double Roll = RollSteering.Nominal.ReferenceAngle;

    public static Figure Of(string oldName, string newName, (CalibrationParams Old, CalibrationParams New)[] pairs)
    {
        // Records without a change would only use up the colours.
        Beams[] all = [.. pairs.Select(pair => new Beams(pair.Old, pair.New))];
        Beams[] shown = all.All(record => record.IsUnchanged) ? all : Array.FindAll(all, record => !record.IsUnchanged);
        OrderedDictionary<string, Pen> pens = Pen.ForEach(shown.Select(record => record.Label));
        Panel gain = Change("Elevation gain in the nominal beam", Panel.FromNadir, Panel.GainChange);
        Panel phase = Change("Elevation phase in the nominal beam", Panel.FromNadir, Panel.PhaseChange);
        Panel azimuth = Change("Azimuth pattern in the main lobe", Panel.AlongTrack, Panel.GainChange);
        Panel element = Change("Element pattern in the main lobe", Panel.Steering, Panel.GainChange);
        foreach (Beams record in shown)
        {
            Pen pen = pens[record.Label];
            double[] angles = [.. record.Elevation?.Angles.Select(angle => angle + Roll) ?? []];
            gain.Draw(pen, angles, record.Elevation?.ChangesDb ?? []);
            phase.DrawPhases(pen, angles, record.Elevation?.PhaseChanges ?? []);
            azimuth.Draw(pen, record.Azimuth?.Angles ?? [], record.Azimuth?.ChangesDb ?? []);
            element.Draw(pen, record.Element?.Angles ?? [], record.Element?.ChangesDb ?? []);
        }

        Pen[] rest =
            shown.Length == all.Length ? [] : [new Pen($"{all.Length - shown.Length} unchanged", Panel.ZeroColour, Thickness: 0.4)];
        return new Figure(
            newName,
            $"less {oldName}, at a roll of {Format.Exact(Roll)} degrees",
            [gain, phase, azimuth, element],
            [.. pens.Values, .. rest]
        );
    }

    private static Panel Change(string title, string xTitle, string yTitle) =>
        new(title, xTitle, yTitle) { ShowsChange = true, IfEmpty = "nothing to compare" };

    private sealed class Beams(CalibrationParams before, CalibrationParams after)
    {
        public BeamDifference? Elevation { get; } =
            BeamDifference.Between(before.ElevationAntennaPattern, after.ElevationAntennaPattern, Roll);

        public BeamDifference? Azimuth { get; } = BeamDifference.Between(before.AzimuthAntennaPattern, after.AzimuthAntennaPattern);

        public BeamDifference? Element { get; } =
            BeamDifference.Between(before.AzimuthAntennaElementPattern, after.AzimuthAntennaElementPattern);

        public string Label => Elevation is null ? $"{before} (beam not on both tables)" : $"{before}";

        public bool IsUnchanged =>
            IsFlat(Elevation, isAbsent: false)
            && IsFlat(Azimuth, before.AzimuthAntennaPattern.IsPlaceholder && after.AzimuthAntennaPattern.IsPlaceholder)
            && IsFlat(Element, before.AzimuthAntennaElementPattern.IsPlaceholder && after.AzimuthAntennaElementPattern.IsPlaceholder);

        private static bool IsFlat(BeamDifference? beam, bool isAbsent) =>
            isAbsent || beam is { MinDb: 0, MaxDb: 0, MinPhase: 0 or null, MaxPhase: 0 or null };
    }
}
