using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns of an elevation pattern that differs from most other polarisations of its swath, which all share one beam. This finds mistakes
/// that pass the wide limits on a single pattern, such as a reversed beam that lies at the centre of its table.
/// </summary>
internal static class PolarisationAgreementRule
{
    private const double MaxPeakDifferenceDb = 6;
    private const double MaxLobeOffsetDegrees = 0.4;
    private const double MaxShapeDifferenceDb = 1.5;
    private const double NegligibleShapeDifferenceDb = 0.3;

    public static void Apply(List<MeasuredBeam> beams)
    {
        foreach (var swathBeams in beams.DistinctBy(beam => beam.Record.ToString()).GroupBy(beam => beam.Record.Swath))
        {
            foreach (MeasuredBeam beam in swathBeams)
            {
                MeasuredBeam[] others = [.. swathBeams.Where(other => other != beam)];
                Diagnostic[] disagreements =
                [
                    .. others.Select(other => Compare(beam.Curve, other.Curve, other.Record)).OfType<Diagnostic>(),
                ];
                bool differsFromMost = 2 * disagreements.Length > others.Length;
                if (differsFromMost)
                {
                    beam.Check.Report(PatternField.Elevation, disagreements[0]);
                }
            }
        }
    }

    private static Diagnostic? Compare(GainCurve curve, GainCurve other, CalibrationParams otherRecord)
    {
        if (Math.Abs(curve.Peak - other.Peak) > MaxPeakDifferenceDb)
        {
            return PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleGain,
                $"found a peak of {curve.Peak:G4} dB, expected about {other.Peak:G4} dB as in {otherRecord}",
                "one of them seems to be scaled by a wrong factor"
            );
        }

        double difference = other.GetShapeDifference(curve);
        if (difference > NegligibleShapeDifferenceDb && other.GetShapeDifference(curve.Reversed()) < difference / 2)
        {
            return PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleAngles,
                $"found the mirror image of {otherRecord}, expected the same beam",
                "the values of one of them seem to be reversed"
            );
        }

        double offset = Math.Abs(curve.LobeCentre - other.LobeCentre);
        if (offset > MaxLobeOffsetDegrees)
        {
            return PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleAngles,
                $"found the main lobe {offset:G3} degrees from that of {otherRecord}, expected the same beam",
                "one of them seems to be shifted, or cropped off centre"
            );
        }

        return difference > MaxShapeDifferenceDb
            ? PlausibilityRules.CreateWarning(
                PlausibilityRules.ImplausibleAngles,
                $"found a main lobe that departs from that of {otherRecord} by {difference:G3} dB on average, expected the same beam",
                "one of them may have a wrong increment, or belong to another swath"
            )
            : null;
    }
}
