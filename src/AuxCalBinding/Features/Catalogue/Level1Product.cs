using System.Collections.ObjectModel;
using System.Globalization;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding;

/// <summary>The fields in the manifest of a Level-1 product (an image) that determine its calibration.</summary>
public sealed class Level1Product
{
    private const string ConfigurationElement = "instrumentConfigurationID";

    private Level1Product(Mission mission, DateTime sensingTime, int? configurationId)
    {
        Mission = mission;
        SensingTime = sensingTime;
        ConfigurationId = configurationId;
    }

    /// <summary>The satellite.</summary>
    public Mission Mission { get; }

    /// <summary>The start of the acquisition, in UTC.</summary>
    public DateTime SensingTime { get; }

    /// <summary>The instrument configuration, or null if the manifest has none.</summary>
    public int? ConfigurationId { get; }

    /// <summary>The name of the AUX_CAL product that the image was made with, without a path, or null if the manifest has none.</summary>
    public string? AuxCalName => AuxiliaryNames.GetValueOrDefault(AuxCalSchema.ProductType);

    /// <summary>The name of the AUX_PP1 product that the image was made with, without a path, or null if the manifest has none.</summary>
    public string? AuxPp1Name => AuxiliaryNames.GetValueOrDefault("AUX_PP1");

    /// <summary>
    /// The names of all auxiliary products that the image was made with, without paths. The keys are their roles, such as
    /// AUX_CAL, AUX_INS and AUX_RES.
    /// </summary>
    public IReadOnlyDictionary<string, string> AuxiliaryNames { get; private init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The version of ESA's processor (IPF) that made the image, such as 3.31, or null if the manifest has none.</summary>
    public decimal? ProcessorVersion { get; private init; }

    /// <summary>Reads the manifest of a SAFE folder or a zip, or a manifest file. No image data is read.</summary>
    /// <exception cref="DocumentFormatException">The input is not the manifest of an acquisition.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static Level1Product Load(string path, ReadLimits? limits = null) =>
        Read(ManifestLoader.Load(path, limits ?? ReadLimits.Default).Root);

    /// <summary>Reads a manifest from the rest of a stream, and leaves the stream open.</summary>
    /// <exception cref="DocumentFormatException">The input is not the manifest of an acquisition.</exception>
    public static Level1Product Load(Stream stream, ReadLimits? limits = null) =>
        Read(ManifestLoader.Load(stream, limits ?? ReadLimits.Default).Root);

    /// <summary>Whether a manifest describes an acquisition, rather than an auxiliary product.</summary>
    internal static bool IsAcquisitionManifest(SourceElement root) =>
        root.FindDescendant("auxProductType") is null && root.FindDescendant("acquisitionPeriod") is not null;

    /// <summary>Reads the fields from the root element of a manifest.</summary>
    /// <exception cref="DocumentFormatException">
    /// It is the manifest of an auxiliary product, or a field is missing or malformed.
    /// </exception>
    internal static Level1Product Read(SourceElement root)
    {
        if (root.FindDescendant("auxProductType") is { } type)
        {
            string message = $"found the product type {MessageText.Quote(type.Text)}, expected a Level-1 product";
            throw new DocumentFormatException(type.CreateFinding(XmlRules.WrongProduct, message) with { IsFatal = true });
        }

        var fields = new ManifestFieldReader(root);
        Mission? mission = fields.ReadMission();
        DateTime? sensingTime = fields.ReadTime("startTime", root.FindDescendant("acquisitionPeriod"));
        int? configurationId = root.FindDescendant(ConfigurationElement) is null
            ? null
            : fields.ReadNonNegativeInteger(ConfigurationElement);
        if (fields.Findings.Count > 0)
        {
            throw new DocumentFormatException(fields.Findings);
        }

        return new Level1Product(mission!.Value, sensingTime!.Value, configurationId)
        {
            AuxiliaryNames = ReadAuxiliaryNames(root),
            ProcessorVersion = ReadProcessorVersion(root),
        };
    }

    private static ReadOnlyDictionary<string, string> ReadAuxiliaryNames(SourceElement root)
    {
        SortedDictionary<string, string> names = new(StringComparer.Ordinal);

        // The processing history is nested with the last step outermost, so the first resource of each role is the one that counts.
        foreach (SourceElement resource in root.Descendants("resource").DistinctBy(resource => resource.GetAttributeValue("role")))
        {
            string role = resource.GetAttributeValue("role") ?? "";
            string name = ProductNames.GetLastSegment(resource.GetAttributeValue("name")?.Trim() ?? "");
            if (role.StartsWith("AUX_", StringComparison.Ordinal) && name.Length > 0)
            {
                names[role] = ProductNames.Parse(name) ?? name;
            }
        }

        return names.AsReadOnly();
    }

    private static decimal? ReadProcessorVersion(SourceElement root)
    {
        // A later step, such as a conversion to cloud-optimised GeoTIFF, lists its own software, so the IPF is found by name.
        SourceElement? processor = root.Descendants("software")
            .FirstOrDefault(software => software.GetAttributeValue("name")?.Contains("IPF", StringComparison.Ordinal) == true);
        string? text = processor?.GetAttributeValue("version")?.Trim();
        return decimal.TryParse(text, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out decimal version) ? version : null;
    }
}
