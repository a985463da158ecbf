using AuxCalBinding.Threading;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>Builds the entries of a <see cref="ProductHistory"/>: orders the loaded products, and compares them with earlier ones.</summary>
internal static class ProductHistoryBuilder
{
    public static List<HistoryEntry> Build(IEnumerable<LoadedProduct> products, DifferenceOptions options)
    {
        List<Step> steps = FindPredecessors(products.OrderBy(loaded => GetSortKey(loaded.Product)));
        Dictionary<DataSetPair, CalibrationDifference> differences = CompareDataSets(steps, options);
        Dictionary<AuxiliaryCalibration, int> dataSetNumbers = [];
        Dictionary<CatalogueEntry, HistoryEntry> entriesByProduct = [];
        List<HistoryEntry> entries = [];
        foreach ((LoadedProduct current, LoadedProduct? previous, LoadedProduct? superseded) in steps)
        {
            CalibrationDifference? change = GetChange(previous, current);
            var entry = new HistoryEntry(current.Product)
            {
                SchemaVersion = current.SchemaVersion,
                DataSet = current.Values is null ? null : GetOrAssignNumber(current.Values),
                Previous = previous is null ? null : entriesByProduct[previous.Product],
                Change = change,
                Summary = current.Failure is null ? change?.Summary ?? "first" : "cannot be loaded",
                Superseded = superseded is null ? null : entriesByProduct[superseded.Product],
                ChangeSinceSuperseded = superseded == previous ? change : GetChange(superseded, current),
                Findings = current.Findings,
                Failure = current.Failure,
            };
            entriesByProduct.Add(current.Product, entry);
            entries.Add(entry);
        }

        return entries;

        int GetOrAssignNumber(AuxiliaryCalibration dataSet)
        {
            dataSetNumbers.TryAdd(dataSet, dataSetNumbers.Count + 1);
            return dataSetNumbers[dataSet];
        }

        CalibrationDifference? GetChange(LoadedProduct? before, LoadedProduct after) =>
            GetDataSets(before, after) is { } pair
                ? differences[pair].WithIdentity(IdentityDifference.Between(before!.Product.Manifest, after.Product.Manifest))
                : null;
    }

    // The last part of the key places an edited copy after its original.
    private static (Mission, DateTime, DateTime, bool) GetSortKey(CatalogueEntry entry) =>
        (entry.Manifest.Mission, entry.Manifest.Validity, entry.Manifest.Generation, !entry.HasConventionalName);

    private static List<Step> FindPredecessors(IEnumerable<LoadedProduct> orderedProducts)
    {
        List<Step> steps = [];
        Dictionary<CatalogueEntry, LoadedProduct> loadedByEntry = [];
        List<CatalogueEntry> earlier = [];
        foreach (LoadedProduct current in orderedProducts)
        {
            AuxCalManifest manifest = current.Product.Manifest;
            LoadedProduct? previous = earlier is [.., var last] && last.Manifest.Mission == manifest.Mission ? loadedByEntry[last] : null;
            LoadedProduct? superseded = SupersessionRule.FindSuperseded(manifest, earlier) is { } found ? loadedByEntry[found] : null;
            steps.Add(new Step(current, previous, superseded));
            if (current.Failure is null)
            {
                earlier.Add(current.Product);
                loadedByEntry.Add(current.Product, current);
            }
        }

        return steps;
    }

    /// <summary>Compares each pair of data sets once. Many products repeat the values of others, and so need the same comparison.</summary>
    private static Dictionary<DataSetPair, CalibrationDifference> CompareDataSets(List<Step> steps, DifferenceOptions options)
    {
        IEnumerable<DataSetPair?> sincePrevious = steps.Select(step => GetDataSets(step.Previous, step.Current));
        IEnumerable<DataSetPair?> sinceSuperseded = steps.Select(step => GetDataSets(step.Superseded, step.Current));
        DataSetPair[] pairs = [.. sincePrevious.Concat(sinceSuperseded).OfType<DataSetPair>().Distinct()];
        CalibrationDifference[] differences = AllCores.ConvertAll(pairs, pair =>
            CalibrationDifference.Compare(pair.Before, pair.After, options, identity: [])
        );
        return pairs.Zip(differences).ToDictionary();
    }

    private static DataSetPair? GetDataSets(LoadedProduct? before, LoadedProduct after) =>
        before?.Values is null || after.Values is null ? null : new DataSetPair(before.Values, after.Values);

    /// <summary>A product, with the two earlier ones that it is compared with.</summary>
    private sealed record Step(LoadedProduct Current, LoadedProduct? Previous, LoadedProduct? Superseded);

    private sealed record DataSetPair(AuxiliaryCalibration Before, AuxiliaryCalibration After);
}
