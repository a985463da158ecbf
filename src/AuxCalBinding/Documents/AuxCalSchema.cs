using AuxCalBinding.Model;

namespace AuxCalBinding.Documents;

/// <summary>One version of the AUX_CAL schema, with its generated binding and its embedded XSD files.</summary>
internal sealed record AuxCalSchema(FormatVersion Version, TypeBinding<AuxiliaryCalibration> Binding)
{
    public const string ProductType = "AUX_CAL";
    public const string MainXsdName = "s1-aux-cal.xsd";
    public const string TypesXsdName = "s1-object-types.xsd";

    public static AuxCalSchema Version210 { get; } = new(FormatVersion.Version210, AuxiliaryCalibrationBinding.Instance);

    public static AuxCalSchema Version29 { get; } =
        new(FormatVersion.Version29, AuxCalBinding.Version29.AuxiliaryCalibrationBinding.Instance);

    /// <summary>Returns the version that can hold a model: 2.10 for complex elevation patterns, and 2.9 for gains in dB.</summary>
    public static AuxCalSchema ForModel(AuxiliaryCalibration calibration) =>
        FormatVersion.Infer(calibration).HasPhase ? Version210 : Version29;

    /// <summary>Reads one of the XSD files: <see cref="MainXsdName"/> or <see cref="TypesXsdName"/>.</summary>
    public byte[] ReadXsd(string name) => EmbeddedResources.Read($"{Version.Name}/{name}");
}
