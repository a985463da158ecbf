using System.Globalization;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Publishing;

/// <summary>Finds the warnings about a new product's identity. The rule names are permanent; docs/rules.md explains each.</summary>
internal static class PublishingRules
{
    public const string OtherMission = "other-mission";
    public const string OtherConfiguration = "other-configuration";
    public const string ImplausibleTime = "implausible-time";
    public const string Outranked = "outranked";

    // The search for competing products is limited, because the output folder may be a home folder or the root of a disk.
    private const int MaxSearchedEntries = 10_000;

    public static IEnumerable<Finding> Apply(AuxCalDocument document, AuxCalManifest product, string folder, string path)
    {
        AuxCalManifest? source = document.Manifest;
        AuxCalManifest? valuesSource = document.ValuesSource ?? source;
        if (valuesSource is not null && valuesSource.Mission != product.Mission)
        {
            yield return WriteRules.CreateWarning(
                path,
                OtherMission,
                $"the data is of {valuesSource.Mission}, and is being published for {product.Mission}"
            );
        }
        else if (valuesSource is not null && valuesSource.ConfigurationId != product.ConfigurationId && !AuxCalSample.IsSourceOf(document))
        {
            yield return WriteRules.CreateWarning(
                path,
                OtherConfiguration,
                $"the data is of the instrument configuration {valuesSource.ConfigurationId}, "
                    + $"and is being published for {product.ConfigurationId}; another configuration may have other beams"
            );
        }

        foreach (string message in ProductTimeRules.DescribeImplausibleTimes(product, source, valuesSource, DateTime.UtcNow))
        {
            yield return WriteRules.CreateWarning(path, ImplausibleTime, message);
        }

        IEnumerable<CatalogueEntry> others = ResolvedPath.Resolve(folder) is { Kind: FileKind.Folder } found
            ? AuxCalCatalogue.Scan(found, ReadLimits.Default, MaxSearchedEntries).Entries
            : [];
        if (others.Where(other => Outranks(other.Manifest, product, source)).MinBy(other => other.Manifest.Validity) is { } winner)
        {
            yield return WriteRules.CreateWarning(path, Outranked, DescribeOutranking(winner.Manifest, product));
        }
    }

    /// <summary>
    /// Whether another product would be selected in place of the new one. It is normal for a product with a later validity to take over, so
    /// that counts only if it happens within a day, or if the other product is the source that the new one is meant to correct.
    /// </summary>
    private static bool Outranks(AuxCalManifest other, AuxCalManifest product, AuxCalManifest? source) =>
        other.Mission == product.Mission
        && other.ConfigurationId == product.ConfigurationId
        && other.ProductName != product.ProductName
        && (other.Validity, other.Generation).CompareTo((product.Validity, product.Generation)) > 0
        && (other.Validity - product.Validity < TimeSpan.FromDays(1) || other.ProductName == source?.ProductName);

    private static string DescribeOutranking(AuxCalManifest winner, AuxCalManifest product)
    {
        string outcome = $"select will always choose {winner.ProductName} instead";
        if (winner.Validity == product.Validity)
        {
            return $"{outcome}, which has the same validity and a later generation; give a later generation";
        }

        string validity = winner.Validity.ToString("s", CultureInfo.InvariantCulture);
        return $"from {validity} on, {outcome}; to replace that product, give exactly this time as the validity";
    }
}
