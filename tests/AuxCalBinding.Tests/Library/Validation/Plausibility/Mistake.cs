using AuxCalBinding.Model;

namespace AuxCalBinding.Tests.Library.Validation.Plausibility;

/// <summary>A mistake that a script could make in a record.</summary>
/// <param name="Name">What the snapshots call the mistake.</param>
/// <param name="ExpectedText">A regular expression that a warning matches if it names the mistake correctly.</param>
/// <param name="Apply">Makes the mistake in a record. The calibration is the original, from which other records may be copied.</param>
internal sealed record Mistake(string Name, string ExpectedText, Action<CalibrationParams, AuxiliaryCalibration> Apply)
{
    public Mistake(string name, string expectedText, Action<CalibrationParams> apply)
        : this(name, expectedText, (record, _) => apply(record)) { }

    /// <summary>Whether the mistake needs complex elevation values.</summary>
    public bool NeedsPhase { get; init; }

    /// <summary>Whether the mistake needs a real azimuth element pattern, which only IW and EW have.</summary>
    public bool NeedsSteering { get; init; }

    /// <summary>Whether the mistake can be made in a record. Records with a placeholder as their azimuth pattern are left out.</summary>
    public bool AppliesTo(CalibrationParams record) =>
        (!NeedsPhase || record.ElevationAntennaPattern.HasPhase)
        && (!NeedsSteering || SwathModes.IsSteered(record.Swath))
        && record.AzimuthAntennaPattern.Length > 3;
}
