using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// A product has the level of its satellite, and all its swaths share that level. Levels are in dB above S1A's, so that a narrow,
/// strong beam can be compared with a wide, weak one.
/// </summary>
internal sealed class LevelRule
{
    private const double LevelOfS1C = 22;
    private const double LevelMarginDb = 5;

    // Only two patterns of S1C are known, and a peak that is told from the lobe's width is less certain.
    private const double MeasuredMarginDb = 2.5;
    private const double EstimatedMarginDb = 4;
    private const double NotchMarginDb = 10;

    private const int FewestForMajority = 3;

    private readonly List<(RecordCheck Check, GainCurve Curve)> _beams;
    private readonly bool _isRealAntenna;
    private readonly Dictionary<Swath, double> _usualPeaks;

    /// <param name="beams">The patterns of sound shape. Those that are reported are removed.</param>
    /// <param name="isRealAntenna">Whether the beams are the published ones. Any other antenna belongs to no satellite.</param>
    public LevelRule(List<(RecordCheck Check, GainCurve Curve)> beams, bool isRealAntenna)
    {
        (_beams, _isRealAntenna) = (beams, isRealAntenna);
        _usualPeaks = beams
            .GroupBy(beam => beam.Check.Record.Swath, beam => beam.Curve.LobeWidth)
            .ToDictionary(widths => widths.Key, widths => MeasuredPeak(widths.Key) ?? PeakOfLobe(Median([.. widths])));
    }

    /// <summary>Reports the odd records, and gives the fault of the product as a whole, if it has one.</summary>
    public Fault? Apply(Mission? mission)
    {
        double[] levels = [.. _beams.Where(beam => Modes.Of(beam.Check.Record.Swath) is not null).Select(LevelOf)];
        if (levels.Length < (_isRealAntenna ? 1 : FewestForMajority))
        {
            return null;
        }

        // The records at the satellite's level are the right ones, even where they are the fewer.
        double[] usual = _isRealAntenna
            ? LevelsOf(mission).Select(known => Array.FindAll(levels, level => IsAt(level, known))).MaxBy(group => group.Length)!
            : levels;
        double common = Median(usual.Length > 0 ? usual : levels);
        _beams.RemoveAll(beam => IsReported(beam, common));
        return usual.Length > 0 ? null : OfProduct(common, mission);
    }

    private static double[] LevelsOf(Mission? mission) =>
        mission switch
        {
            Mission.S1A or Mission.S1B => [0],
            Mission.S1C => [LevelOfS1C],
            _ => [0, LevelOfS1C],
        };

    private static bool IsAt(double level, double known) => Math.Abs(level - known) <= LevelMarginDb;

    // A fit to the published imaging beams, good to 2 dB: the same power gives more gain in a narrower beam.
    private static double PeakOfLobe(double width) => 151 - (30 * Math.Log10(width / 4));

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    private static Fault OfProduct(double level, Mission? mission)
    {
        string expected = mission switch
        {
            Mission.S1A or Mission.S1B => $"0 dB for {mission}",
            Mission.S1C => $"{Wording.Number(LevelOfS1C)} dB for {mission}",
            _ => $"0 dB, or {Wording.Number(LevelOfS1C)} dB as for S1C",
        };
        return PlausibilityRules.Warning(
            PlausibilityRules.Gain,
            $"found the elevation patterns {Math.Round(level, 1) + 0:0.#} dB above those of S1A, expected about {expected}",
            IsAt(level, 0) ? "the data seems to be of S1A or S1B"
                : IsAt(level, LevelOfS1C) ? "the data seems to be of S1C"
                : "the values seem to be scaled by a wrong factor"
        );
    }

    private double? MeasuredPeak(Swath swath) => _isRealAntenna ? PublishedBeam.Of(swath)?.Lobe?.PeakDb : null;

    private double LevelOf((RecordCheck Check, GainCurve Curve) beam) => beam.Curve.Peak - _usualPeaks[beam.Check.Record.Swath];

    private bool IsReported((RecordCheck Check, GainCurve Curve) beam, double common)
    {
        Swath swath = beam.Check.Record.Swath;
        double departure = LevelOf(beam) - common;

        // Whether S1C's notch beams lie as high as its others is not known.
        bool isOdd = Modes.Of(swath) is null
            ? Math.Min(Math.Abs(departure), Math.Abs(LevelOf(beam))) > NotchMarginDb
            : Math.Abs(departure) > (MeasuredPeak(swath) is not null && IsAt(common, 0) ? MeasuredMarginDb : EstimatedMarginDb);
        if (isOdd)
        {
            beam.Check.Report(
                PatternField.Elevation,
                PlausibilityRules.Warning(
                    PlausibilityRules.Gain,
                    $"found a peak of {beam.Curve.Peak:G4} dB, expected about {beam.Curve.Peak - departure:G4} dB to go with the other records",
                    "the values seem to be scaled by a wrong factor"
                )
            );
        }

        return isOdd;
    }
}
