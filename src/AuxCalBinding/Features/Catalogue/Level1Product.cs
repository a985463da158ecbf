using System.Collections.ObjectModel;
using System.Globalization;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding;

/// <summary>What the manifest of a Level-1 product says about its calibration.</summary>
public sealed class Level1Product
{
    private const string ConfigurationElement = "instrumentConfigurationID";

    private Level1Product(Mission mission, DateTime sensingTime, int? configurationId) =>
        (Mission, SensingTime, ConfigurationId) = (mission, sensingTime, configurationId);

    /// <summary>The satellite.</summary>
    public Mission Mission { get; }

    /// <summary>The start of the acquisition, in UTC.</summary>
    public DateTime SensingTime { get; }

    /// <summary>The instrument configuration, or null if the manifest has none.</summary>
    public int? ConfigurationId { get; }

    /// <summary>The name of the AUX_CAL product that it was made with, without a path, or null if the manifest has none.</summary>
    public string? AuxCalName => AuxiliaryNames.GetValueOrDefault(AuxCalSchema.ProductType);

    /// <summary>The name of the AUX_PP1 product that it was made with, without a path, or null if the manifest has none.</summary>
    public string? AuxPp1Name => AuxiliaryNames.GetValueOrDefault("AUX_PP1");

    /// <summary>
    /// The names of all auxiliary products that it was made with, without paths, by their roles: AUX_CAL, AUX_INS, AUX_RES and so on.
    /// </summary>
    public IReadOnlyDictionary<string, string> AuxiliaryNames { get; private init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The version of ESA's processor (IPF) that made it, such as 3.31, or null if the manifest has none.</summary>
    public decimal? ProcessorVersion { get; private init; }

    /// <summary>Reads the manifest of a SAFE folder or a zip, or a manifest file. No image is read.</summary>
    /// <exception cref="DocumentFormatException">It is no manifest of an acquisition.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static Level1Product Load(string path, ReadLimits? limits = null) =>
        Read(ManifestLoader.Load(path, limits ?? ReadLimits.Default).Root);

    /// <summary>Reads a manifest from the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">It is no manifest of an acquisition.</exception>
    public static Level1Product Load(Stream stream, ReadLimits? limits = null) =>
        Read(ManifestLoader.Load(stream, limits ?? ReadLimits.Default).Root);

    internal static bool IsOfAcquisition(SourceElement root) =>
        root.First("auxProductType") is null && root.First("acquisitionPeriod") is not null;

    internal static Level1Product Read(SourceElement root)
    {
        if (root.First("auxProductType") is { } type)
        {
            throw new DocumentFormatException(
                type.Finding(XmlRules.WrongProduct, $"found the product type {Wording.Quote(type.Text)}, expected a Level-1 product") with
                {
                    IsFatal = true,
                }
            );
        }

        var fields = new ManifestFields(root);
        Mission? mission = fields.Mission();
        DateTime? time = fields.Time("startTime", root.First("acquisitionPeriod"));
        int? id = root.First(ConfigurationElement) is null ? null : fields.Identifier(ConfigurationElement);
        return fields.Findings.Count == 0
            ? new Level1Product(mission!.Value, time!.Value, id)
            {
                AuxiliaryNames = ResourceNames(root),
                ProcessorVersion = VersionOfProcessor(root),
            }
            : throw new DocumentFormatException(fields.Findings);
    }

    // The processing history is nested, with the last step outermost.
    private static ReadOnlyDictionary<string, string> ResourceNames(SourceElement root)
    {
        SortedDictionary<string, string> names = new(StringComparer.Ordinal);
        foreach (SourceElement resource in root.Descendants("resource").DistinctBy(resource => resource.Attribute("role")))
        {
            string name = ProductNames.LastStep(resource.Attribute("name")?.Trim() ?? "");
            if (resource.Attribute("role") is ['A', 'U', 'X', '_', ..] role && name.Length > 0)
            {
                names[role] = ProductNames.Parse(name) ?? name;
            }
        }

        return names.AsReadOnly();
    }

    // A later step, such as a conversion to cloud-optimised GeoTIFF, names software of its own.
    private static decimal? VersionOfProcessor(SourceElement root) =>
        decimal.TryParse(
            root.Descendants("software")
                .FirstOrDefault(software => software.Attribute("name")?.Contains("IPF", StringComparison.Ordinal) == true)
                ?.Attribute("version")
                ?.Trim(),
            NumberStyles.AllowDecimalPoint,
            CultureInfo.InvariantCulture,
            out decimal version
        )
            ? version
            : null;
}
