using System.Globalization;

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
    public string? AuxCalName { get; private init; }

    /// <summary>The name of the AUX_PP1 product that it was made with, without a path, or null if the manifest has none.</summary>
    public string? AuxPp1Name { get; private init; }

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

    internal static Level1Product Read(ManifestElement root)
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
                AuxCalName = ResourceName(root, AuxCalSchema.ProductType),
                AuxPp1Name = ResourceName(root, "AUX_PP1"),
                ProcessorVersion = VersionOfProcessor(root),
            }
            : throw new DocumentFormatException(fields.Findings);
    }

    // The processing history is nested, with the last step outermost.
    private static string? ResourceName(ManifestElement root, string role)
    {
        ManifestElement? resource = root.Descendants("resource").FirstOrDefault(resource => resource.Attribute("role") == role);
        string name = ProductNames.LastStep(resource?.Attribute("name")?.Trim() ?? "");
        return ProductNames.Parse(name) ?? (name.Length == 0 ? null : name);
    }

    // A later step, such as a conversion to cloud-optimised GeoTIFF, names software of its own.
    private static decimal? VersionOfProcessor(ManifestElement root) =>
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
