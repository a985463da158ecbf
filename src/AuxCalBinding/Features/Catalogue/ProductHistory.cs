using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>The products of a catalogue in chronological order, with the changes that each one brought.</summary>
public sealed class ProductHistory
{
    private ProductHistory(IReadOnlyList<HistoryEntry> entries) => Entries = entries;

    /// <summary>The products, ordered by mission, validity start and generation time.</summary>
    public IReadOnlyList<HistoryEntry> Entries { get; }

    /// <summary>
    /// Loads each product and compares it with the one before it, and with the one that it supersedes. A product that cannot be loaded
    /// gets an entry with a <see cref="HistoryEntry.Failure"/>. The work is shared among all cores.
    /// </summary>
    public static ProductHistory Of(AuxCalCatalogue catalogue, ReadLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(catalogue);
        LoadedProduct[] products = new HistoryLoader(limits ?? ReadLimits.Default).LoadEntries(catalogue.Entries);
        return new ProductHistory(ProductHistoryBuilder.Build(products, new DifferenceOptions()));
    }

    /// <summary>
    /// Gives the same as <see cref="AuxCalCatalogue.Scan(string, ReadLimits?)"/> followed by <see cref="Of"/>, but reads each archive once
    /// rather than twice. Of the measurements of changed patterns, it makes only those that the summaries need.
    /// </summary>
    internal static (ProductHistory History, IReadOnlyList<CheckReport> Skipped) Scan(string folder, ReadLimits? limits)
    {
        IEnumerable<ProductCandidate> candidates = AuxCalCatalogue.FindCandidates(ResolvedPath.Resolve(folder));
        (LoadedProduct[] products, CheckReport[] skipped) = new HistoryLoader(limits ?? ReadLimits.Default).LoadCandidates(candidates);
        var options = new DifferenceOptions { IsForSummaryOnly = true };
        return (new ProductHistory(ProductHistoryBuilder.Build(products, options)), skipped);
    }
}
