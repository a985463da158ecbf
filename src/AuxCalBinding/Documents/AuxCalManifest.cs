using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>The identity of an AUX_CAL product. Times are UTC, to the microsecond; one of unspecified kind is taken as UTC.</summary>
public sealed record AuxCalManifest
{
    /// <summary>The satellite.</summary>
    public required Mission Mission
    {
        get;
        init =>
            field = Enum.IsDefined(value)
                ? value
                : throw new ArgumentOutOfRangeException(nameof(Mission), $"There is no mission {(int)value}.");
    }

    /// <summary>The first sensing time that the product applies to, in UTC.</summary>
    public required DateTime Validity
    {
        get;
        init => field = ProductIdentity.ToUtc(value);
    }

    /// <summary>When the product was made, in UTC.</summary>
    public required DateTime Generation
    {
        get;
        init => field = ProductIdentity.ToUtc(value);
    }

    /// <summary>The instrument configuration that the product applies to.</summary>
    public required int ConfigurationId
    {
        get;
        init =>
            field =
                value >= 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(ConfigurationId), "A configuration ID cannot be negative.");
    }

    /// <summary>What has changed since the product before, as plain text, or null.</summary>
    /// <exception cref="ArgumentException">The text has a control character, which XML cannot hold.</exception>
    public string? ChangeDescription
    {
        get;
        init => field = value is null ? null : Verified(value);
    }

    /// <summary>The conventional name, such as <c>S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE</c>.</summary>
    public string ProductName => Identity.Name;

    internal ProductIdentity Identity => new(AuxCalSchema.ProductType, Mission, Validity, Generation, ConfigurationId, ChangeDescription);

    /// <summary>Reads only the manifest of a SAFE folder or an archive, or a manifest file of any name.</summary>
    /// <exception cref="DocumentFormatException">It is no manifest of an AUX_CAL product, or lacks part of the identity.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static AuxCalManifest Load(string path, ReadLimits? limits = null) =>
        Of(ManifestLoader.Load(path, limits ?? ReadLimits.Default));

    /// <summary>Reads a manifest, or that of an archive, from the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">It is no manifest of an AUX_CAL product, or lacks part of the identity.</exception>
    public static AuxCalManifest Load(Stream stream, ReadLimits? limits = null) =>
        Of(ManifestLoader.Load(stream, limits ?? ReadLimits.Default));

    /// <summary>
    /// Gives the identity of a correction that replaces this product: the same but for the generation, with a description that names
    /// this one.
    /// </summary>
    /// <param name="generation">When the correction is made, in UTC.</param>
    public AuxCalManifest Successor(DateTime generation) =>
        this with
        {
            Generation = generation,
            ChangeDescription = $"Derived from {ProductName}.",
        };

    internal static AuxCalManifest Of(ProductIdentity identity) =>
        new()
        {
            Mission = identity.Mission,
            Validity = identity.Validity,
            Generation = identity.Generation,
            ConfigurationId = identity.ConfigurationId,
            ChangeDescription = identity.ChangeDescription,
        };

    private static AuxCalManifest Of(ManifestXml xml) => Of(new ManifestFile(xml, AuxCalSchema.ProductType).RequireIdentity());

    private static string Verified(string text) =>
        XmlChars.IndexOfIllegal(text) is >= 0 and int index
            ? throw new ArgumentException($"The change description has a character that XML cannot hold, at position {index + 1}.")
            : text;
}
