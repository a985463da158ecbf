namespace AuxCalBinding.Model;

/// <summary>A version of AUX_CAL. Only the kind of the elevation values tells the two apart in a model.</summary>
internal sealed record FormatVersion(string Name, bool HasPhase)
{
    public static FormatVersion Version210 { get; } = new("2.10", HasPhase: true);

    public static FormatVersion Version29 { get; } = new("2.9", HasPhase: false);

    /// <summary>The version that most of a model's elevation patterns call for.</summary>
    public static FormatVersion Of(AuxiliaryCalibration calibration) =>
        calibration.CalibrationParamsList?.Sum(record => record?.ElevationAntennaPattern is { HasPhase: false } ? 1 : -1) > 0
            ? Version29
            : Version210;
}
