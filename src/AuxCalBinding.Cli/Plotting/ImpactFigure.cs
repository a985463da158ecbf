namespace AuxCalBinding.Cli.Plotting;

/// <summary>The change to an image, along range and along time.</summary>
internal static class ImpactFigure
{
    private const string Time = "Azimuth time from the first pattern (s)";
    private const int MostTimesDrawn = 12;

    public static Figure Of(string imageName, string newName, ImageImpact impact)
    {
        OrderedDictionary<string, Pen> pens = Pen.ForEach(impact.Swaths.Select(swath => swath.ToString()));
        var range = new Panel("Intensity along range", Panel.FromNadir, Panel.GainChange) { ShowsChange = true };
        var time = new Panel("Mean intensity along time", Time, Panel.GainChange) { ShowsChange = true };
        var phase = new Panel("Phase along range", Panel.FromNadir, Panel.PhaseChange) { ShowsChange = true };
        DateTime start = impact.Swaths.Min(swath => swath.Corrections[0].Pattern.AzimuthTime);
        foreach (SwathImpact swath in impact.Swaths)
        {
            Pen pen = pens[swath.ToString()];
            time.Draw(
                pen,
                swath.Corrections.Select(correction => (correction.Pattern.AzimuthTime - start).TotalSeconds),
                swath.Corrections.Select(correction => correction.ChangesDb.Average())
            );
            Pen thin = pen with { Thickness = 0.8 };
            foreach (RangeCorrection correction in ToDraw(swath.Corrections))
            {
                range.Draw(thin, correction.Pattern.ElevationAngles, correction.ChangesDb);
                phase.DrawPhases(thin, correction.Pattern.ElevationAngles, correction.PhaseChanges ?? []);
            }
        }

        string gains = impact.Swaths[0].ProcessingGainChangeDb is null ? "left out" : "included";
        return new Figure(
            imageName,
            $"with {newName}; processing gains {gains}; above 0 dB is brighter",
            impact.Swaths.Any(swath => swath.MinPhase is not null) ? [range, time, phase] : [range, time],
            [.. pens.Values]
        );
    }

    // Wave mode has hundreds of times. Those with the least and the greatest change are always among the drawn ones.
    private static IEnumerable<RangeCorrection> ToDraw(IReadOnlyList<RangeCorrection> all) =>
        all.Where((_, index) => index % (((all.Count - 1) / MostTimesDrawn) + 1) == 0)
            .Union([all.MinBy(one => one.ChangesDb.Min())!, all.MaxBy(one => one.ChangesDb.Max())!]);
}
