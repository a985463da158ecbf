using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns if the elevation patterns of a product are not at the level of its satellite, or if a record is not at the level of the
/// others. The level of a record is its peak minus the usual peak of its swath in S1A, in dB. That makes a narrow, strong beam
/// comparable with a wide, weak one.
/// </summary>
internal sealed class LevelRule
{
    private const double S1CLevelDb = 22;

    // A product is at a satellite's level if it is within this distance.
    private const double SatelliteToleranceDb = 5;

    // These limit a record's distance from the level of the others. The wider limit applies where the usual peak is less certain: if it
    // is estimated from the lobe's width, or at the level of S1C, of which only two patterns are known.
    private const double MeasuredToleranceDb = 2.5;
    private const double EstimatedToleranceDb = 4;
    private const double NotchToleranceDb = 10;

    private const int MinRecordsForMajority = 3;

    private readonly List<MeasuredBeam> _beams;
    private readonly bool _isRealAntenna;
    private readonly Dictionary<Swath, double> _usualPeaks;

    /// <param name="beams">The patterns that have a plausible shape. The rule removes from this list those that it reports.</param>
    /// <param name="isRealAntenna">Whether the beams are the published ones. If not, the records are compared only with each other.</param>
    public LevelRule(List<MeasuredBeam> beams, bool isRealAntenna)
    {
        _beams = beams;
        _isRealAntenna = isRealAntenna;
        _usualPeaks = beams
            .GroupBy(beam => beam.Record.Swath, beam => beam.Curve.LobeWidth)
            .ToDictionary(widths => widths.Key, widths => FindPublishedPeak(widths.Key) ?? EstimatePeak(Median([.. widths])));
    }

    /// <summary>Reports the records whose level stands out. It returns a warning if the whole product is at a wrong level.</summary>
    public Diagnostic? Apply(Mission? mission)
    {
        double[] levels = [.. _beams.Where(beam => SwathModes.IsImaging(beam.Record.Swath)).Select(GetLevel)];
        if (levels.Length < (_isRealAntenna ? 1 : MinRecordsForMajority))
        {
            return null;
        }

        // The records at the satellite's level are taken as correct, even if they are in the minority.
        double[] trustedLevels = _isRealAntenna ? SelectAtSatelliteLevel(levels, mission) : levels;
        double productLevel = Median(trustedLevels.Length > 0 ? trustedLevels : levels);
        foreach (MeasuredBeam outlier in _beams.FindAll(beam => IsOutlier(beam, productLevel)))
        {
            ReportOutlier(outlier, productLevel);
            _beams.Remove(outlier);
        }

        return trustedLevels.Length > 0 ? null : CreateProductWarning(productLevel, mission);
    }

    // S1D, or an unknown satellite, may have either known level. The one that more records have is chosen.
    private static double[] SelectAtSatelliteLevel(double[] levels, Mission? mission)
    {
        double[] satelliteLevels = mission switch
        {
            Mission.S1A or Mission.S1B => [0],
            Mission.S1C => [S1CLevelDb],
            _ => [0, S1CLevelDb],
        };
        return satelliteLevels.Select(expected => Array.FindAll(levels, level => IsNear(level, expected))).MaxBy(group => group.Length)!;
    }

    private static bool IsNear(double level, double satelliteLevel) => Math.Abs(level - satelliteLevel) <= SatelliteToleranceDb;

    // The same power gives more gain in a narrower beam. This formula fits the published imaging beams within 2 dB.
    private static double EstimatePeak(double lobeWidth) => 151 - (30 * Math.Log10(lobeWidth / 4));

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    private static Diagnostic CreateProductWarning(double level, Mission? mission)
    {
        string expected = mission switch
        {
            Mission.S1A or Mission.S1B => $"0 dB for {mission}",
            Mission.S1C => $"{MessageText.FormatNumber(S1CLevelDb)} dB for {mission}",
            _ => $"0 dB, or {MessageText.FormatNumber(S1CLevelDb)} dB as for S1C",
        };
        string mistake = level switch
        {
            _ when IsNear(level, 0) => "the data seems to be of S1A or S1B",
            _ when IsNear(level, S1CLevelDb) => "the data seems to be of S1C",
            _ => "the values seem to be scaled by a wrong factor",
        };

        // Adding zero turns -0 into 0, which prints without a sign.
        double roundedLevel = Math.Round(level, 1) + 0;
        return PlausibilityRules.CreateWarning(
            PlausibilityRules.ImplausibleGain,
            $"found the elevation patterns {roundedLevel:0.#} dB above those of S1A, expected about {expected}",
            mistake
        );
    }

    private double? FindPublishedPeak(Swath swath) => _isRealAntenna ? PublishedBeam.Find(swath)?.Lobe?.PeakDb : null;

    private double GetLevel(MeasuredBeam beam) => beam.Curve.Peak - _usualPeaks[beam.Record.Swath];

    private bool IsOutlier(MeasuredBeam beam, double productLevel)
    {
        double level = GetLevel(beam);
        double deviation = Math.Abs(level - productLevel);
        if (!SwathModes.IsImaging(beam.Record.Swath))
        {
            // It is not known whether S1C's notch beams are as high as its other beams, so they may also be at S1A's level.
            return Math.Min(deviation, Math.Abs(level)) > NotchToleranceDb;
        }

        bool isUsualPeakMeasured = FindPublishedPeak(beam.Record.Swath) is not null && IsNear(productLevel, 0);
        return deviation > (isUsualPeakMeasured ? MeasuredToleranceDb : EstimatedToleranceDb);
    }

    private void ReportOutlier(MeasuredBeam beam, double productLevel)
    {
        double expectedPeak = beam.Curve.Peak - (GetLevel(beam) - productLevel);
        Diagnostic warning = PlausibilityRules.CreateWarning(
            PlausibilityRules.ImplausibleGain,
            $"found a peak of {beam.Curve.Peak:G4} dB, expected about {expectedPeak:G4} dB to go with the other records",
            "the values seem to be scaled by a wrong factor"
        );
        beam.Check.Report(PatternField.Elevation, warning);
    }
}
