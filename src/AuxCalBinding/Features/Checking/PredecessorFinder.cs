using System.Collections.Concurrent;
using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Features.Succession;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Finds the published product that a checked product is compared with, by the rule of <see cref="SupersessionRule"/>. It loads only
/// that product and those of the same name, and keeps none of them. Many threads may use an instance at once.
/// </summary>
internal sealed class PredecessorFinder(AuxCalCatalogue catalogue, ReadLimits limits)
{
    // An original comes before its edited copies.
    private readonly ILookup<string, CatalogueEntry> _entriesByName = catalogue
        .Entries.OrderByDescending(entry => entry.HasConventionalName)
        .ToLookup(entry => entry.Manifest.ProductName);

    // Without these hashes, each of many copies of a product would load all the others.
    private readonly ConcurrentDictionary<CatalogueEntry, string> _valueHashes = [];

    /// <summary>Refuses a catalogue without products, against which any product would pass.</summary>
    public static AuxCalCatalogue? RequireProducts(AuxCalCatalogue? catalogue) =>
        catalogue is { Entries.Count: 0 } ? throw new ArgumentException("The catalogue has no products to compare with.") : catalogue;

    /// <param name="identity">The identity of the checked product, or null if it has no manifest.</param>
    /// <param name="calibration">Its values, or null if some could not be read.</param>
    public PredecessorSearch Find(ProductIdentity? identity, AuxiliaryCalibration? calibration)
    {
        var search = new PredecessorSearch();
        if (identity is null)
        {
            // The user asked for a comparison, so a file that could not be compared must not pass silently.
            search.AddWarning(
                XmlRules.WrongProduct,
                "without a manifest, it is unknown which product this supersedes, so nothing was compared; "
                    + "pack it, or name one previous product"
            );
            return search;
        }

        // As in a history, an edited copy supersedes its original. A product with the original's values is that product itself.
        if (calibration is not null && CompareWithSameName(identity.Name, calibration, search) is { } editedOriginal)
        {
            search.Predecessor = TryLoad(editedOriginal, search);
        }

        search.Predecessor ??= LoadSuperseded(AuxCalManifest.FromIdentity(identity), search);
        if (search.Predecessor is null)
        {
            search.Notes.Add("it supersedes none of the given products, so it was compared with none");
        }
        else if (search.Predecessor.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error) is { } error)
        {
            search.Notes.Add($"the previous product is not compliant: {error}");
        }

        return search;
    }

    // The failure may have hidden the very change that the check is meant to find, so it is a warning and not a note.
    private static void WarnOfUnreadable(string path, PredecessorSearch search) =>
        search.AddWarning(SuccessionRules.LargeChange, $"it cannot be compared with {path}, which cannot be loaded; restore that product");

    // A conventional name has the mission, the validity and the generation in that order, and each sorts as text.
    private static bool MayBeSuperseded(string name, string productName, string? supersededName) =>
        name.Split('_') is [string mission, .., string generation]
        && productName.StartsWith(mission, StringComparison.Ordinal)
        && string.CompareOrdinal(generation, productName.Split('_')[^1]) <= 0
        && string.CompareOrdinal(name, productName) <= 0
        && string.CompareOrdinal(name, supersededName) > 0;

    /// <summary>Warns of each product that has this name but other values. Returns the original if it is one of those.</summary>
    private CatalogueEntry? CompareWithSameName(string name, AuxiliaryCalibration calibration, PredecessorSearch search)
    {
        if (!_entriesByName.Contains(name))
        {
            return null;
        }

        string hash = CalibrationHasher.HashValues(calibration);
        CatalogueEntry[] loadable = [.. _entriesByName[name].Where(entry => TryAddHash(entry, search))];
        CatalogueEntry[] differing = Array.FindAll(loadable, entry => _valueHashes[entry] != hash);
        foreach (CatalogueEntry entry in differing)
        {
            search.AddWarning(
                CatalogueRules.IdentityReused,
                $"{entry.Path} has the same identity but other data; pack a correction as a new product, with a later generation"
            );
        }

        return differing.Length > 0 && differing[0] == loadable[0] ? loadable[0] : null;
    }

    private bool TryAddHash(CatalogueEntry entry, PredecessorSearch search)
    {
        if (!_valueHashes.ContainsKey(entry) && TryLoad(entry, search) is { } document)
        {
            _valueHashes[entry] = CalibrationHasher.HashValues(document.Calibration);
        }

        return _valueHashes.ContainsKey(entry);
    }

    private AuxCalDocument? LoadSuperseded(AuxCalManifest product, PredecessorSearch search)
    {
        HashSet<CatalogueEntry> excluded = [.. _entriesByName[product.ProductName]];
        AuxCalDocument? superseded = null;
        while (
            superseded is null
            && SupersessionRule.FindSuperseded(product, catalogue.Entries.Where(entry => !excluded.Contains(entry))) is { } candidate
        )
        {
            superseded = TryLoad(candidate, search);
            excluded.Add(candidate);
        }

        // If not even the manifest of a product can be read, as after a truncated download, only its file name tells what it is.
        foreach (CheckReport skipped in catalogue.Skipped)
        {
            string? name = ProductNames.Parse(ProductNames.GetLastSegment(skipped.Path));
            if (
                name is not null
                && !_entriesByName.Contains(name)
                && MayBeSuperseded(name, product.ProductName, superseded?.Manifest?.ProductName)
            )
            {
                WarnOfUnreadable(skipped.Path, search);
            }
        }

        return superseded;
    }

    private AuxCalDocument? TryLoad(CatalogueEntry entry, PredecessorSearch search)
    {
        try
        {
            return AuxCalDocument.Load(entry.Path, limits);
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            WarnOfUnreadable(entry.Path, search);
            return null;
        }
    }
}
