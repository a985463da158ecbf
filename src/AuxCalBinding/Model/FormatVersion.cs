namespace AuxCalBinding.Model;

/// <summary>A version of the AUX_CAL format. In a model, the versions differ only in the kind of their elevation values.</summary>
/// <param name="Name">The version number, such as "2.10".</param>
/// <param name="HasPhase">Whether elevation values are complex, and not gains in dB.</param>
internal sealed record FormatVersion(string Name, bool HasPhase)
{
    public static FormatVersion Version210 { get; } = new("2.10", HasPhase: true);

    public static FormatVersion Version29 { get; } = new("2.9", HasPhase: false);

    /// <summary>Gives the version of most of a model's elevation patterns. A tie, or a model without records, gives 2.10.</summary>
    public static FormatVersion Infer(AuxiliaryCalibration calibration)
    {
        List<CalibrationParams> records = calibration.CalibrationParamsList ?? [];
        int decibelPatterns = records.Count(record => record?.ElevationAntennaPattern is { HasPhase: false });
        return 2 * decibelPatterns > records.Count ? Version29 : Version210;
    }
}
