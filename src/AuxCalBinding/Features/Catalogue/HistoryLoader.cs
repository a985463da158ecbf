using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Threading;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>
/// Loads the products of a <see cref="ProductHistory"/> on all cores. The products of an archive are loaded while it is open, because
/// opening a TGZ unpacks all of it.
/// </summary>
internal sealed class HistoryLoader(ReadLimits limits)
{
    private readonly DataSetPool _dataSets = new();

    /// <summary>Loads the products that a folder search has found, and reports those whose manifest cannot be read.</summary>
    public (LoadedProduct[] Products, CheckReport[] Skipped) LoadCandidates(IEnumerable<ProductCandidate> candidates)
    {
        CandidateContents[] contents = AllCores.ConvertAll([.. candidates], LoadCandidate);
        return ([.. contents.SelectMany(each => each.Products)], [.. contents.SelectMany(each => each.Skipped)]);
    }

    /// <summary>Loads the entries of a catalogue that was made earlier.</summary>
    public LoadedProduct[] LoadEntries(IEnumerable<CatalogueEntry> entries)
    {
        CatalogueEntry[][] entriesByFile =
        [
            .. entries.GroupBy(entry => entry.ArchiveFile?.DisplayPath ?? entry.Path).Select(group => group.ToArray()),
        ];
        return [.. AllCores.ConvertAll(entriesByFile, LoadEntriesOfOneFile).SelectMany(products => products)];
    }

    private LoadedProduct[] LoadEntriesOfOneFile(CatalogueEntry[] entries)
    {
        List<LoadedProduct> found = entries[0].ArchiveFile is { } archive ? LoadCandidate(new ProductCandidate(archive)).Products : [];
        ILookup<string, LoadedProduct> foundByPath = found.ToLookup(loaded => loaded.Product.Path);
        return Array.ConvertAll(entries, entry =>
            // An archive may have lost a product since the catalogue was made. Loading that by its path gives the reason.
            foundByPath[entry.Path].FirstOrDefault()
                is { } loaded
                ? loaded with
                {
                    Product = entry,
                }
                : Load(entry, () => AuxCalDocument.Load(entry.Path, limits)));
    }

    private CandidateContents LoadCandidate(ProductCandidate candidate)
    {
        List<LoadedProduct> products = [];
        var visitor = new CatalogueVisitor(limits, (entry, root) => products.Add(Load(entry, () => ReadDocument(root))));
        visitor.Visit(candidate);
        return new CandidateContents(products, visitor.Skipped);
    }

    private AuxCalDocument ReadDocument(ProductRoot root) =>
        AuxCalDocument.FromInput(PackageReader.Read(root, AuxCalSchema.ProductType, limits), limits);

    private LoadedProduct Load(CatalogueEntry entry, Func<AuxCalDocument> readDocument)
    {
        try
        {
            AuxCalDocument document = readDocument();
            return new LoadedProduct(entry)
            {
                Values = _dataSets.GetOrAdd(document.Calibration),
                SchemaVersion = document.SchemaVersion,
                Findings = document.Findings,
            };
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            return new LoadedProduct(entry) { Findings = (failure as DocumentFormatException)?.Findings ?? [], Failure = failure };
        }
    }

    private sealed record CandidateContents(List<LoadedProduct> Products, List<CheckReport> Skipped);
}
