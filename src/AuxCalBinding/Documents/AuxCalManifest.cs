using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>
/// The identity of an AUX_CAL product, as its manifest states it. Times are stored in UTC, to the microsecond. A time whose
/// <see cref="DateTime.Kind"/> is unspecified is taken as UTC.
/// </summary>
public sealed record AuxCalManifest
{
    /// <summary>The satellite.</summary>
    public required Mission Mission
    {
        get;
        init
        {
            if (!Enum.IsDefined(value))
            {
                throw new ArgumentOutOfRangeException(nameof(Mission), $"There is no mission {(int)value}.");
            }

            field = value;
        }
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
        init
        {
            if (value < 0)
            {
                throw new ArgumentOutOfRangeException(nameof(ConfigurationId), "A configuration ID cannot be negative.");
            }

            field = value;
        }
    }

    /// <summary>What has changed since the previous product, as plain text, or null.</summary>
    /// <exception cref="ArgumentException">The text has a control character, which XML cannot hold.</exception>
    public string? ChangeDescription
    {
        get;
        init
        {
            int index = value is null ? -1 : XmlChars.IndexOfIllegal(value);
            if (index >= 0)
            {
                throw new ArgumentException($"The change description has a character that XML cannot hold, at position {index + 1}.");
            }

            field = value;
        }
    }

    /// <summary>The conventional name, such as <c>S1A_AUX_CAL_V20190228T092500_G20210104T141310.SAFE</c>.</summary>
    public string ProductName => Identity.Name;

    internal ProductIdentity Identity => new(AuxCalSchema.ProductType, Mission, Validity, Generation, ConfigurationId, ChangeDescription);

    /// <summary>Reads only the manifest of a SAFE folder or an archive, or a manifest file of any name.</summary>
    /// <exception cref="DocumentFormatException">It is not an AUX_CAL manifest, or lacks part of the identity.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static AuxCalManifest Load(string path, ReadLimits? limits = null) =>
        FromXml(ManifestLoader.Load(path, limits ?? ReadLimits.Default));

    /// <summary>Reads a manifest file, or the manifest in an archive, from the rest of a stream. The stream stays open.</summary>
    /// <exception cref="DocumentFormatException">It is not an AUX_CAL manifest, or lacks part of the identity.</exception>
    public static AuxCalManifest Load(Stream stream, ReadLimits? limits = null) =>
        FromXml(ManifestLoader.Load(stream, limits ?? ReadLimits.Default));

    /// <summary>
    /// Returns the identity for a corrected product that replaces this one. It has a new generation time and a change description
    /// that names this product, and is otherwise the same.
    /// </summary>
    /// <param name="generation">When the correction is made, in UTC.</param>
    public AuxCalManifest Successor(DateTime generation) =>
        this with
        {
            Generation = generation,
            ChangeDescription = $"Derived from {ProductName}.",
        };

    internal static AuxCalManifest FromIdentity(ProductIdentity identity) =>
        new()
        {
            Mission = identity.Mission,
            Validity = identity.Validity,
            Generation = identity.Generation,
            ConfigurationId = identity.ConfigurationId,
            ChangeDescription = identity.ChangeDescription,
        };

    private static AuxCalManifest FromXml(ManifestXml xml) =>
        FromIdentity(new AuxiliaryManifest(xml, AuxCalSchema.ProductType).RequireIdentity());
}
