using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Compares an elevation pattern with the published beam of its swath. Each swath of the real antenna has its own nominal beam and main
/// lobe, so this finds a well-shaped pattern that belongs to another swath. Angles are in degrees.
/// </summary>
internal static class PublishedBeamRule
{
    private const double MaxRangeDifference = 1;
    private const double MaxLobeOffset = 0.45;
    private const double MaxWidthRatio = 1.2;

    // Nominal ranges are published with two decimals, so ranges closer than this are the same.
    private const double SameRangeTolerance = 0.006;

    /// <summary>Gives a warning if the pattern differs from its swath's published beam, and otherwise null.</summary>
    public static Diagnostic? Check(RecordCheck check, GainCurve curve) =>
        PublishedBeam.Find(check.Record.Swath) is { } expected ? CheckRanges(check, expected) ?? CheckLobe(curve, expected) : null;

    private static Diagnostic? CheckRanges(RecordCheck check, PublishedBeam expected)
    {
        PublishedBeam? other = Array.Find(PublishedBeam.All, beam =>
            beam != expected && beam.GetRangeDifference(check) < SameRangeTolerance
        );
        bool isWrongBeam = other is not null || expected.GetRangeDifference(check) > MaxRangeDifference;
        if (!isWrongBeam)
        {
            return null;
        }

        double near = check.Record.ElevationAntennaPattern.BeamNominalNearRange;
        double far = check.Record.ElevationAntennaPattern.BeamNominalFarRange;
        string mistake = other is null
            ? "the ranges seem to be wrong, or the pattern to be another swath's"
            : $"the pattern seems to be that of {other.Swath}";
        return PlausibilityRules.CreateWarning(
            PlausibilityRules.ImplausibleAngles,
            $"found the nominal beam {near:G4} to {far:G4} degrees, expected {expected.Near} to {expected.Far}",
            mistake
        );
    }

    private static Diagnostic? CheckLobe(GainCurve curve, PublishedBeam expected)
    {
        if (expected.Lobe is not { } lobe || Fits(curve, lobe))
        {
            return null;
        }

        PublishedBeam? other = Array.Find(PublishedBeam.All, beam => beam.Lobe is not null && Fits(curve, beam.Lobe));
        string mistake = other switch
        {
            not null => $"the values may be those of {other.Swath}, or be shifted or cropped off centre",
            null when HasWidth(curve, lobe) => "the table seems to be shifted, or cropped off centre",
            null => "the increment may be wrong, or the pattern one-way or another swath's",
        };
        double centre = GetLobeElevation(curve);
        return PlausibilityRules.CreateWarning(
            PlausibilityRules.ImplausibleAngles,
            $"found a main lobe {curve.LobeWidth:G3} degrees wide around {centre:G4}, expected {lobe.Width} around {lobe.Centre}",
            mistake
        );
    }

    private static double GetLobeElevation(GainCurve curve) => ElevationAntennaPattern.NominalRoll + curve.LobeCentre;

    private static bool Fits(GainCurve curve, PublishedLobe lobe) =>
        HasWidth(curve, lobe) && Math.Abs(GetLobeElevation(curve) - lobe.Centre) <= MaxLobeOffset;

    private static bool HasWidth(GainCurve curve, PublishedLobe lobe) =>
        Math.Max(curve.LobeWidth / lobe.Width, lobe.Width / curve.LobeWidth) <= MaxWidthRatio;
}
