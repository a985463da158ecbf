using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// Warns if a swath or one of its polarisations has no record. The notch beams make no images, so they may be absent, but only all
/// together.
/// </summary>
internal static class MissingRecordRule
{
    private static IEnumerable<Swath> UsualSwaths =>
        Enum.GetValues<Swath>().Where(swath => SwathModes.IsImagingBeam(swath) || SwathModes.IsNotchBeam(swath));

    /// <summary>Names the records that every published product has but this calibration lacks, such as "IW2 VV".</summary>
    public static IEnumerable<string> ListMissingRecords(AuxiliaryCalibration calibration) =>
        ListUsualRecords(UsualSwaths).Except(calibration.CalibrationParamsList.Select(record => record.ToString()));

    public static IEnumerable<Diagnostic> Apply(AuxiliaryCalibration calibration, IElementPositions positions)
    {
        if (calibration.CalibrationParamsList is not { Count: > 0 } records)
        {
            return [];
        }

        ILookup<Swath, Polarisation> present = records.ToLookup(record => record.Swath, record => record.Polarisation);
        int offset = positions.GetOffset(calibration, ElementNames.RecordList, number: null);
        return UsualSwaths
            .GroupBy(SwathModes.GetMode)
            .SelectMany(mode => CheckMode(mode.Key, [.. mode], present))
            .Select(warning => warning with { ElementPath = RecordLocations.RecordList, Offset = offset });
    }

    /// <summary>Checks the swaths of one imaging mode, or the notch beams if <paramref name="mode"/> is null.</summary>
    private static IEnumerable<Diagnostic> CheckMode(string? mode, Swath[] swaths, ILookup<Swath, Polarisation> present)
    {
        Swath[] found = Array.FindAll(swaths, present.Contains);
        if (found.Length == 0 && mode is not null)
        {
            yield return CreateWarning(
                $"found no record of the {mode} mode, expected {swaths[0]} to {swaths[^1]}",
                ListUsualRecords(swaths)
            );
        }
        else if (found.Length > 0 && found.Length < swaths.Length)
        {
            yield return CreateWarning(
                $"found no record for {string.Join(", ", swaths.Except(found))}, expected some beside {string.Join(", ", found)}",
                ListUsualRecords(swaths.Except(found))
            );
        }

        Polarisation[] expected = GetUsualPolarisations(mode);
        foreach (Swath swath in found.Where(swath => expected.Except(present[swath]).Any()))
        {
            Polarisation[] missing = [.. expected.Except(present[swath])];
            yield return CreateWarning(
                $"found no record for {swath} {string.Join('/', missing)}, expected {string.Join('/', expected)}",
                missing.Select(polarisation => $"{swath} {polarisation}")
            );
        }
    }

    private static Polarisation[] GetUsualPolarisations(string? mode) =>
        mode == "WV" ? [Polarisation.HH, Polarisation.VV] : Enum.GetValues<Polarisation>();

    private static IEnumerable<string> ListUsualRecords(IEnumerable<Swath> swaths) =>
        swaths.SelectMany(swath => GetUsualPolarisations(SwathModes.GetMode(swath)), (swath, polarisation) => $"{swath} {polarisation}");

    private static Diagnostic CreateWarning(string text, IEnumerable<string> missingRecords) =>
        PlausibilityRules.CreateWarning(PlausibilityRules.MissingRecord, $"{text}", "records seem to have been dropped or renamed") with
        {
            MissingRecords = string.Join(',', missingRecords),
        };
}
