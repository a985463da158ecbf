using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Each swath of the real antenna has its own nominal beam and main lobe, so a pattern that is sound may still be another's.</summary>
internal static class OwnBeamRule
{
    private const double LargestMove = 1;
    private const double LargestOffset = 0.45;
    private const double LargestWidthRatio = 1.2;

    // The ranges are published with two decimals.
    private const double SameRange = 0.006;

    public static Fault? Find(RecordCheck check, GainCurve curve) =>
        PublishedBeam.Of(check.Record.Swath) is { } own ? CheckRanges(check, own) ?? CheckLobe(curve, own) : null;

    private static Fault? CheckRanges(RecordCheck check, PublishedBeam own)
    {
        PublishedBeam? other = Array.Find(PublishedBeam.All, beam => beam != own && beam.DistanceTo(check) < SameRange);
        ElevationAntennaPattern found = check.Record.ElevationAntennaPattern;
        return other is not null || own.DistanceTo(check) > LargestMove
            ? PlausibilityRules.Warning(
                PlausibilityRules.Angles,
                $"found the nominal beam {found.BeamNominalNearRange:G4} to {found.BeamNominalFarRange:G4} degrees, expected {own.Near} to {own.Far}",
                other is null
                    ? "the ranges seem to be wrong, or the pattern to be another swath's"
                    : $"the pattern seems to be that of {other.Swath}"
            )
            : null;
    }

    private static Fault? CheckLobe(GainCurve curve, PublishedBeam own)
    {
        if (own.Lobe is not { } lobe || Fits(curve, lobe))
        {
            return null;
        }

        string mistake =
            Array.Find(PublishedBeam.All, beam => beam.Lobe is not null && Fits(curve, beam.Lobe)) is { } other
                ? $"the values may be those of {other.Swath}, or be shifted or cropped off centre"
            : !HasWidth(curve, lobe) ? "the increment may be wrong, or the pattern one-way or another swath's"
            : "the table seems to be shifted, or cropped off centre";
        return PlausibilityRules.Warning(
            PlausibilityRules.Angles,
            $"found a main lobe {curve.LobeWidth:G3} degrees wide around {CentreOf(curve):G4}, expected {lobe.Width} around {lobe.Centre}",
            mistake
        );
    }

    private static double CentreOf(GainCurve curve) => ElevationAntennaPattern.NominalRoll + curve.LobeCentre;

    private static bool Fits(GainCurve curve, PublishedLobe lobe) =>
        HasWidth(curve, lobe) && Math.Abs(CentreOf(curve) - lobe.Centre) <= LargestOffset;

    private static bool HasWidth(GainCurve curve, PublishedLobe lobe) =>
        Math.Max(curve.LobeWidth / lobe.Width, lobe.Width / curve.LobeWidth) <= LargestWidthRatio;
}
