using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// The polarisations of a swath share one beam. This finds what the wide bounds on a single pattern cannot, such as the reversal
/// of a beam that lies at the centre. A record is blamed if it differs from most of the others.
/// </summary>
internal static class PolarisationAgreementRule
{
    private const double LargestLevelDifferenceDb = 6;
    private const double LargestOffset = 0.4;
    private const double LargestDistanceDb = 1.5;
    private const double NegligibleDistanceDb = 0.3;

    public static void Apply(List<(RecordCheck Check, GainCurve Curve)> beams)
    {
        foreach (var swath in beams.DistinctBy(beam => beam.Check.Record.ToString()).GroupBy(beam => beam.Check.Record.Swath))
        {
            foreach ((RecordCheck check, GainCurve curve) in swath)
            {
                Fault[] faults =
                [
                    .. swath
                        .Where(other => other.Check != check)
                        .Select(other => Compare(curve, other.Curve, other.Check.Record))
                        .OfType<Fault>(),
                ];
                if (2 * faults.Length > swath.Count() - 1)
                {
                    check.Report(PatternField.Elevation, faults[0]);
                }
            }
        }
    }

    private static Fault? Compare(GainCurve curve, GainCurve other, CalibrationParams otherRecord)
    {
        if (Math.Abs(curve.Peak - other.Peak) > LargestLevelDifferenceDb)
        {
            return PlausibilityRules.Warning(
                PlausibilityRules.Gain,
                $"found a peak of {curve.Peak:G4} dB, expected about {other.Peak:G4} dB as in {otherRecord}",
                "one of them seems to be scaled by a wrong factor"
            );
        }

        double distance = other.DistanceTo(curve);
        if (distance > NegligibleDistanceDb && other.DistanceTo(curve.Reversed()) < distance / 2)
        {
            return PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found the mirror image of {otherRecord}, expected the same beam",
                "the values of one of them seem to be reversed"
            );
        }

        double offset = Math.Abs(curve.LobeCentre - other.LobeCentre);
        if (offset > LargestOffset)
        {
            return PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found the main lobe {offset:G3} degrees from that of {otherRecord}, expected the same beam",
                "one of them seems to be shifted, or cropped off centre"
            );
        }

        return distance > LargestDistanceDb
            ? PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found a main lobe that departs from that of {otherRecord} by {distance:G3} dB on average, expected the same beam",
                "one of them may have a wrong increment, or belong to another swath"
            )
            : null;
    }
}
