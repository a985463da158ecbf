using System.Globalization;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Publishing;

/// <summary>The warnings about a new product's identity. Their names are permanent; docs/rules.md explains each.</summary>
internal static class PublishingRules
{
    public const string OtherMission = "other-mission";
    public const string OtherConfiguration = "other-configuration";
    public const string Time = "implausible-time";
    public const string Outranked = "outranked";

    // The output folder may be a home folder, or the root of a disk.
    private const int MostSearched = 10_000;

    public static IEnumerable<Finding> Apply(AuxCalDocument document, AuxCalManifest product, string folder, string path)
    {
        AuxCalManifest? source = document.Manifest;
        AuxCalManifest? measured = document.ValuesSource ?? source;
        if (measured is not null && measured.Mission != product.Mission)
        {
            yield return WriteRules.Warning(
                path,
                OtherMission,
                $"the data is of {measured.Mission}, and is being published for {product.Mission}"
            );
        }
        else if (measured is not null && measured.ConfigurationId != product.ConfigurationId && !AuxCalSample.IsSourceOf(document))
        {
            yield return WriteRules.Warning(
                path,
                OtherConfiguration,
                $"the data is of the instrument configuration {measured.ConfigurationId}, and is being published for {product.ConfigurationId}; "
                    + "another configuration may have other beams"
            );
        }

        foreach (string doubt in TimeDoubts.Of(product, source, measured, DateTime.UtcNow))
        {
            yield return WriteRules.Warning(path, Time, doubt);
        }

        IEnumerable<CatalogueEntry> others = Location.Look(folder) is { Kind: FileKind.Folder } found
            ? AuxCalCatalogue.Scan(found, ReadLimits.Default, MostSearched).Entries
            : [];
        if (others.Where(other => Outranks(other.Manifest, product, source)).MinBy(other => other.Manifest.Validity) is { } winner)
        {
            yield return WriteRules.Warning(path, Outranked, Explain(winner.Manifest, product));
        }
    }

    // A later validity is the normal end of a product's time, unless it comes within a day, or is that of the product being corrected.
    private static bool Outranks(AuxCalManifest other, AuxCalManifest product, AuxCalManifest? source) =>
        other.Mission == product.Mission
        && other.ConfigurationId == product.ConfigurationId
        && other.ProductName != product.ProductName
        && (other.Validity, other.Generation).CompareTo((product.Validity, product.Generation)) > 0
        && (other.Validity - product.Validity < TimeSpan.FromDays(1) || other.ProductName == source?.ProductName);

    private static string Explain(AuxCalManifest winner, AuxCalManifest product) =>
        winner.Validity == product.Validity
            ? $"select will always choose {winner.ProductName} instead, which has the same validity and a later generation; give a later generation"
            : string.Create(
                CultureInfo.InvariantCulture,
                $"from {winner.Validity:s} on, select will always choose {winner.ProductName} instead; to replace that product, give this very time as the validity"
            );
}
