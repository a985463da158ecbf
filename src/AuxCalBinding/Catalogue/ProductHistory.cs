using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;

namespace AuxCalBinding;

/// <summary>The products of a catalogue in order, with what each has changed.</summary>
public sealed class ProductHistory
{
    private ProductHistory(List<HistoryEntry> entries) => Entries = entries;

    /// <summary>The products, in the order of mission, validity and generation.</summary>
    public IReadOnlyList<HistoryEntry> Entries { get; }

    /// <summary>Loads each product and compares it with the one before. One that cannot be loaded gets an entry with a failure.</summary>
    public static ProductHistory Of(AuxCalCatalogue catalogue, ReadLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(catalogue);
        List<HistoryEntry> entries = [];
        Dictionary<string, int> dataSets = [];
        (HistoryEntry Entry, AuxCalDocument Document)? last = null;
        foreach (CatalogueEntry product in catalogue.Entries.OrderBy(PlaceInHistory))
        {
            last = last?.Entry.Product.Manifest.Mission == product.Manifest.Mission ? last : null;
            try
            {
                var document = AuxCalDocument.Load(product.Path, limits);
                string digest = DigestOfValues(document.Calibration);
                dataSets.TryAdd(digest, dataSets.Count + 1);
                CalibrationDifference? change = last is (_, { } before) ? CalibrationDifference.Between(before, document, new()) : null;
                var entry = new HistoryEntry(product)
                {
                    SchemaVersion = document.SchemaVersion,
                    DataSet = dataSets[digest],
                    Previous = last?.Entry,
                    Change = change,
                    Summary = change is null ? "first" : ChangeSummary.Of(change, last?.Entry.SchemaVersion == document.SchemaVersion),
                    Findings = document.Findings,
                };
                entries.Add(entry);
                last = (entry, document);
            }
            catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
            {
                entries.Add(
                    new HistoryEntry(product)
                    {
                        Previous = last?.Entry,
                        Summary = "cannot be loaded",
                        Findings = (failure as DocumentFormatException)?.Findings ?? [],
                        Failure = failure,
                    }
                );
            }
        }

        return new ProductHistory(entries);
    }

    // An edited copy follows its original.
    private static (Mission, DateTime, DateTime, bool) PlaceInHistory(CatalogueEntry entry) =>
        (entry.Manifest.Mission, entry.Manifest.Validity, entry.Manifest.Generation, !entry.HasConventionalName);

    // A manifest's checksum would tell apart files that differ only in formatting, and may be stale.
    private static string DigestOfValues(AuxiliaryCalibration calibration)
    {
        var digest = new XxHash128();
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            digest.Append(Encoding.UTF8.GetBytes(record.ToString()));
            Append([.. ScalarField.All.Select(field => field.GetValue(record))]);
            foreach (PatternField field in PatternField.All)
            {
                Append([field.Of(record)!.Length, .. field.Of(record)!.Numbers]);
            }
        }

        return Convert.ToHexString(digest.GetHashAndReset());

        // Adding zero takes the sign off a negative zero.
        void Append(double[] numbers) => digest.Append(MemoryMarshal.AsBytes(Array.ConvertAll(numbers, number => number + 0.0).AsSpan()));
    }
}
