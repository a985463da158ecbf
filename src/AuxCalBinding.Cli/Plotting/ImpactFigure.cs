namespace AuxCalBinding.Cli.Plotting;

/// <summary>Builds the figure of <c>auxcal impact</c>: how an image changes along range and along azimuth time.</summary>
internal static class ImpactFigure
{
    private const string TimeAxisTitle = "Azimuth time from the first pattern (s)";
    private const int MaxSampledTimes = 12;

    public static Figure Create(string imageName, string newName, ImageImpact impact)
    {
        OrderedDictionary<string, Pen> pens = Pen.AssignColours(impact.Swaths.Select(swath => swath.ToString()));
        var rangePanel = new Panel("Intensity along range", Panel.ElevationAxisTitle, Panel.GainChangeAxisTitle)
        {
            ShowsDifferences = true,
        };
        var timePanel = new Panel("Mean intensity along time", TimeAxisTitle, Panel.GainChangeAxisTitle) { ShowsDifferences = true };
        var phasePanel = new Panel("Phase along range", Panel.ElevationAxisTitle, Panel.PhaseChangeAxisTitle) { ShowsDifferences = true };
        DateTime start = impact.Swaths.Min(swath => swath.Corrections[0].Pattern.AzimuthTime);
        foreach (SwathImpact swath in impact.Swaths)
        {
            Pen pen = pens[swath.ToString()];
            timePanel.Draw(
                pen,
                swath.Corrections.Select(correction => (correction.Pattern.AzimuthTime - start).TotalSeconds),
                swath.Corrections.Select(correction => correction.ChangesDb.Average())
            );
            Pen thinPen = pen with { Thickness = 0.8 };
            foreach (RangeCorrection correction in SelectTimesToDraw(swath.Corrections))
            {
                rangePanel.Draw(thinPen, correction.Pattern.ElevationAngles, correction.ChangesDb);
                phasePanel.DrawPhases(thinPen, correction.Pattern.ElevationAngles, correction.PhaseChanges ?? []);
            }
        }

        string gains = impact.Swaths[0].ProcessingGainChangeDb is null ? "left out" : "included";
        return new Figure(
            imageName,
            $"with {newName}; processing gains {gains}; above 0 dB is brighter",
            impact.Swaths.Any(swath => swath.MinPhase is not null) ? [rangePanel, timePanel, phasePanel] : [rangePanel, timePanel],
            [.. pens.Values]
        );
    }

    // A wave mode image has hundreds of azimuth times, too many to draw a curve for each. So this takes an evenly spaced sample, and
    // always adds the times with the smallest and the largest change.
    private static IEnumerable<RangeCorrection> SelectTimesToDraw(IReadOnlyList<RangeCorrection> corrections)
    {
        int stride = ((corrections.Count - 1) / MaxSampledTimes) + 1;
        RangeCorrection smallest = corrections.MinBy(correction => correction.ChangesDb.Min())!;
        RangeCorrection largest = corrections.MaxBy(correction => correction.ChangesDb.Max())!;
        return corrections.Where((_, index) => index % stride == 0).Union([smallest, largest]);
    }
}
