using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>Every imaging swath has all its polarisations. The notch beams make no images, so they may all be absent.</summary>
internal static class MissingRecordRule
{
    private static IEnumerable<Swath> UsualSwaths =>
        Enum.GetValues<Swath>().Where(swath => Modes.IsNumbered(swath) || Modes.IsNotch(swath));

    /// <summary>Names the records that every published product has, and this one lacks.</summary>
    public static IEnumerable<string> Absent(AuxiliaryCalibration calibration) =>
        UsualSwaths
            .SelectMany(swath => PolarisationsOf(Modes.Of(swath)), (swath, polarisation) => $"{swath} {polarisation}")
            .Except(calibration.CalibrationParamsList.Select(record => record.ToString()));

    public static IEnumerable<Fault> Apply(AuxiliaryCalibration calibration, IPositions positions)
    {
        if (calibration.CalibrationParamsList is not { Count: > 0 } records)
        {
            return [];
        }

        ILookup<Swath, Polarisation> present = records.ToLookup(record => record.Swath, record => record.Polarisation);
        int offset = positions.OffsetOf(calibration, Elements.List, null);
        return UsualSwaths
            .GroupBy(Modes.Of)
            .SelectMany(mode => FindGaps(mode.Key, [.. mode], present))
            .Select(gap => gap with { Place = PlaceNames.List, Offset = offset });
    }

    private static IEnumerable<Fault> FindGaps(string? mode, Swath[] swaths, ILookup<Swath, Polarisation> present)
    {
        Swath[] found = Array.FindAll(swaths, present.Contains);
        if (found.Length == 0 && mode is not null)
        {
            yield return Gap($"found no record of the {mode} mode, expected {swaths[0]} to {swaths[^1]}");
        }
        else if (found.Length > 0 && found.Length < swaths.Length)
        {
            yield return Gap(
                $"found no record for {string.Join(", ", swaths.Except(found))}, expected some beside {string.Join(", ", found)}"
            );
        }

        Polarisation[] expected = PolarisationsOf(mode);
        foreach (Swath swath in found.Where(swath => expected.Except(present[swath]).Any()))
        {
            yield return Gap(
                $"found no record for {swath} {string.Join('/', expected.Except(present[swath]))}, expected {string.Join('/', expected)}"
            );
        }
    }

    private static Polarisation[] PolarisationsOf(string? mode) =>
        mode == "WV" ? [Polarisation.HH, Polarisation.VV] : Enum.GetValues<Polarisation>();

    private static Fault Gap(string text) =>
        PlausibilityRules.Warning(PlausibilityRules.MissingRecord, $"{text}", "records seem to have been dropped or renamed");
}
