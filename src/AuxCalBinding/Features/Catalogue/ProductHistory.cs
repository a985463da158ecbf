using AuxCalBinding.Features.Catalogue;

namespace AuxCalBinding;

/// <summary>The products of a catalogue in chronological order, with the changes that each one brought.</summary>
public sealed class ProductHistory
{
    private ProductHistory(IReadOnlyList<HistoryEntry> entries) => Entries = entries;

    /// <summary>The products, ordered by mission, validity start and generation time.</summary>
    public IReadOnlyList<HistoryEntry> Entries { get; }

    /// <summary>
    /// Loads each product and compares it with the one before it, and with the one that it supersedes. A product that cannot be loaded
    /// gets an entry with a <see cref="HistoryEntry.Failure"/>.
    /// </summary>
    public static ProductHistory Of(AuxCalCatalogue catalogue, ReadLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(catalogue);
        var builder = new ProductHistoryBuilder(limits);
        foreach (CatalogueEntry product in catalogue.Entries.OrderBy(GetSortKey))
        {
            builder.Add(product);
        }

        return new ProductHistory(builder.Entries);
    }

    // The last part of the key places an edited copy after its original.
    private static (Mission, DateTime, DateTime, bool) GetSortKey(CatalogueEntry entry) =>
        (entry.Manifest.Mission, entry.Manifest.Validity, entry.Manifest.Generation, !entry.HasConventionalName);
}
