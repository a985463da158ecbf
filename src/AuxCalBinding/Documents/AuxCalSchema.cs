namespace AuxCalBinding;

/// <summary>A version of the format: its generated binding and its XSD files.</summary>
internal sealed record AuxCalSchema(string Version, TypeBinding<AuxiliaryCalibration> Binding, bool HasPhase)
{
    public const string MainFile = "s1-aux-cal.xsd";
    public const string TypesFile = "s1-object-types.xsd";

    public static AuxCalSchema Version210 { get; } = new("2.10", AuxiliaryCalibrationBinding.Instance, HasPhase: true);

    public static AuxCalSchema Version29 { get; } =
        new("2.9", AuxCalBinding.Version29.AuxiliaryCalibrationBinding.Instance, HasPhase: false);

    /// <summary>The version that most of a model's elevation patterns call for.</summary>
    public static AuxCalSchema Of(AuxiliaryCalibration calibration) =>
        calibration.CalibrationParamsList?.Sum(record => record?.ElevationAntennaPattern is { HasPhase: false } ? 1 : -1) > 0
            ? Version29
            : Version210;

    public byte[] ReadFile(string name) => Embedded.Read($"{Version}/{name}");
}
