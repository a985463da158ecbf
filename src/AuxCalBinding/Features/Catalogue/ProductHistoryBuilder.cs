using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>
/// Builds the entries of a <see cref="ProductHistory"/> by loading one product after another and comparing it with earlier ones.
/// </summary>
internal sealed class ProductHistoryBuilder(ReadLimits? limits)
{
    private readonly List<HistoryEntry> _entries = [];
    private readonly Dictionary<string, int> _dataSetNumbersByHash = [];

    // Only one model is kept for all products with the same values. Data set number 1 is at index 0.
    private readonly List<AuxiliaryCalibration> _dataSets = [];

    public IReadOnlyList<HistoryEntry> Entries => _entries;

    /// <summary>Appends the entry for a product. Products must be added in the order of the history.</summary>
    public void Add(CatalogueEntry product)
    {
        List<HistoryEntry> earlier = _entries.FindAll(entry =>
            entry.Failure is null && entry.Product.Manifest.Mission == product.Manifest.Mission
        );
        HistoryEntry? previous = earlier.LastOrDefault();
        HistoryEntry? superseded = FindSuperseded(product.Manifest, earlier);
        try
        {
            _entries.Add(LoadEntry(product, previous, superseded));
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            _entries.Add(
                new HistoryEntry(product)
                {
                    Previous = previous,
                    Superseded = superseded,
                    Summary = "cannot be loaded",
                    Findings = (failure as DocumentFormatException)?.Findings ?? [],
                    Failure = failure,
                }
            );
        }
    }

    /// <summary>
    /// Finds the product that was in use when this one was generated. ESA reissues products for old validity starts, so the previous
    /// entry of the history was often generated later, and cannot be that product.
    /// </summary>
    private static HistoryEntry? FindSuperseded(AuxCalManifest product, List<HistoryEntry> earlier) =>
        earlier
            .Where(entry => entry.Product.Manifest.Generation <= product.Generation)
            .MaxBy(entry =>
                (
                    entry.Product.Manifest.ConfigurationId == product.ConfigurationId,
                    entry.Product.Manifest.Validity,
                    entry.Product.Manifest.Generation,
                    entry.Product.HasConventionalName
                )
            );

    /// <summary>
    /// Hashes the values of a calibration. The checksum in the manifest is no substitute: it may be stale, and it differs between files
    /// that differ only in formatting.
    /// </summary>
    private static string HashValues(AuxiliaryCalibration calibration)
    {
        var hash = new XxHash128();
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            hash.Append(Encoding.UTF8.GetBytes(record.ToString()));
            AppendNumbers(hash, [.. ScalarField.All.Select(field => field.GetValue(record))]);
            foreach (PatternField field in PatternField.All)
            {
                AppendNumbers(hash, [field.GetPattern(record)!.Length, .. field.GetPattern(record)!.StoredNumbers]);
            }
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    private static void AppendNumbers(XxHash128 hash, double[] numbers)
    {
        // Adding zero turns a negative zero into a positive one, so that the two hash alike.
        double[] normalised = Array.ConvertAll(numbers, number => number + 0.0);
        hash.Append(MemoryMarshal.AsBytes(normalised.AsSpan()));
    }

    private HistoryEntry LoadEntry(CatalogueEntry product, HistoryEntry? previous, HistoryEntry? superseded)
    {
        var document = AuxCalDocument.Load(product.Path, limits);
        int dataSet = GetOrAddDataSet(document.Calibration);
        CalibrationDifference? change = CompareWithEarlier(previous, document);
        return new HistoryEntry(product)
        {
            SchemaVersion = document.SchemaVersion,
            DataSet = dataSet,
            Previous = previous,
            Change = change,
            Summary = change?.Summary ?? "first",
            Superseded = superseded,
            ChangeSinceSuperseded = superseded == previous ? change : CompareWithEarlier(superseded, document),
            Findings = document.Findings,
        };
    }

    /// <summary>Returns the number of the data set with these values, and assigns the next number if they are new.</summary>
    private int GetOrAddDataSet(AuxiliaryCalibration calibration)
    {
        string hash = HashValues(calibration);
        if (!_dataSetNumbersByHash.TryGetValue(hash, out int number))
        {
            _dataSets.Add(calibration);
            number = _dataSets.Count;
            _dataSetNumbersByHash.Add(hash, number);
        }

        return number;
    }

    private CalibrationDifference? CompareWithEarlier(HistoryEntry? earlier, AuxCalDocument document)
    {
        if (earlier?.DataSet is not { } number)
        {
            return null;
        }

        return CalibrationDifference.Compare(
            _dataSets[number - 1],
            document.Calibration,
            new DifferenceOptions(),
            IdentityDifference.Between(earlier.Product.Manifest, document.Manifest)
        );
    }
}
