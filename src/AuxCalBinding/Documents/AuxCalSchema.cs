using AuxCalBinding.Model;

namespace AuxCalBinding.Documents;

/// <summary>The XML of a version of the format: its generated binding and its XSD files.</summary>
internal sealed record AuxCalSchema(FormatVersion Version, TypeBinding<AuxiliaryCalibration> Binding)
{
    public const string ProductType = "AUX_CAL";
    public const string MainFile = "s1-aux-cal.xsd";
    public const string TypesFile = "s1-object-types.xsd";

    public static AuxCalSchema Version210 { get; } = new(FormatVersion.Version210, AuxiliaryCalibrationBinding.Instance);

    public static AuxCalSchema Version29 { get; } =
        new(FormatVersion.Version29, AuxCalBinding.Version29.AuxiliaryCalibrationBinding.Instance);

    public static AuxCalSchema Of(AuxiliaryCalibration calibration) => FormatVersion.Of(calibration).HasPhase ? Version210 : Version29;

    public byte[] ReadFile(string name) => Embedded.Read($"{Version.Name}/{name}");
}
