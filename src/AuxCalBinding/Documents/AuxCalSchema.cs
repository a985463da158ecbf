using AuxCalBinding.Model;

namespace AuxCalBinding.Documents;

/// <summary>One version of the AUX_CAL schema, with its generated binding and its embedded XSD files.</summary>
internal sealed record AuxCalSchema(FormatVersion Version, TypeBinding<AuxiliaryCalibration> Binding)
{
    public const string ProductType = "AUX_CAL";
    public const string MainFile = "s1-aux-cal.xsd";
    public const string TypesFile = "s1-object-types.xsd";

    public static AuxCalSchema Version210 { get; } = new(FormatVersion.Version210, AuxiliaryCalibrationBinding.Instance);

    public static AuxCalSchema Version29 { get; } =
        new(FormatVersion.Version29, AuxCalBinding.Version29.AuxiliaryCalibrationBinding.Instance);

    /// <summary>Returns the version that can hold a model: 2.10 for complex elevation patterns, and 2.9 for gains in dB.</summary>
    public static AuxCalSchema Of(AuxiliaryCalibration calibration) => FormatVersion.Of(calibration).HasPhase ? Version210 : Version29;

    /// <summary>Reads one of the XSD files: <see cref="MainFile"/> or <see cref="TypesFile"/>.</summary>
    public byte[] ReadFile(string name) => Embedded.Read($"{Version.Name}/{name}");
}
