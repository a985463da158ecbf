using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using AuxCalBinding.Model;

namespace AuxCalBinding;

/// <summary>The products of a catalogue in order, with what each has changed.</summary>
public sealed class ProductHistory
{
    private ProductHistory(List<HistoryEntry> entries) => Entries = entries;

    /// <summary>The products, in the order of mission, validity and generation.</summary>
    public IReadOnlyList<HistoryEntry> Entries { get; }

    /// <summary>
    /// Loads each product and compares it with the one before, and with the one that it supersedes. One that cannot be loaded gets an
    /// entry with a failure.
    /// </summary>
    public static ProductHistory Of(AuxCalCatalogue catalogue, ReadLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(catalogue);
        List<HistoryEntry> entries = [];
        Dictionary<string, int> dataSets = [];

        // Products with the same values share one model.
        List<AuxiliaryCalibration> models = [];
        foreach (CatalogueEntry product in catalogue.Entries.OrderBy(PlaceInHistory))
        {
            List<HistoryEntry> earlier = entries.FindAll(entry =>
                entry.Failure is null && entry.Product.Manifest.Mission == product.Manifest.Mission
            );
            (HistoryEntry? previous, HistoryEntry? superseded) = (earlier.LastOrDefault(), SupersededBy(product.Manifest, earlier));
            try
            {
                var document = AuxCalDocument.Load(product.Path, limits);
                string digest = DigestOfValues(document.Calibration);
                if (dataSets.TryAdd(digest, dataSets.Count + 1))
                {
                    models.Add(document.Calibration);
                }

                CalibrationDifference? change = Since(previous, document);
                entries.Add(
                    new HistoryEntry(product)
                    {
                        SchemaVersion = document.SchemaVersion,
                        DataSet = dataSets[digest],
                        Previous = previous,
                        Change = change,
                        Summary = change?.Summary ?? "first",
                        Superseded = superseded,
                        ChangeSinceSuperseded = superseded == previous ? change : Since(superseded, document),
                        Findings = document.Findings,
                    }
                );
            }
            catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
            {
                entries.Add(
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

        return new ProductHistory(entries);

        CalibrationDifference? Since(HistoryEntry? before, AuxCalDocument document) =>
            before?.DataSet is { } number
                ? CalibrationDifference.Compare(
                    models[number - 1],
                    document.Calibration,
                    new DifferenceOptions(),
                    IdentityDifference.Between(before.Product.Manifest, document.Manifest)
                )
                : null;
    }

    // ESA reissues old validities, so the product above in the history is often of a later generation.
    private static HistoryEntry? SupersededBy(AuxCalManifest product, List<HistoryEntry> earlier) =>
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
