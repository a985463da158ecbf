using AuxCalBinding.Documents;
using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>
/// An index of the AUX_CAL products in a folder, built from their manifests. It selects the product that applies to an acquisition.
/// </summary>
public sealed class AuxCalCatalogue
{
    private AuxCalCatalogue(IReadOnlyList<CatalogueEntry> entries, IReadOnlyList<CheckReport> skipped)
    {
        Entries = entries;
        Skipped = skipped;
    }

    /// <summary>The products, in the order of their paths.</summary>
    public IReadOnlyList<CatalogueEntry> Entries { get; }

    /// <summary>
    /// A report for each file or folder that looked like a product but could not be read. Selections ignore these, although one of
    /// them may be the product that applies.
    /// </summary>
    public IReadOnlyList<CheckReport> Skipped { get; }

    /// <summary>
    /// Searches a folder recursively, including the archives in it, or searches a single archive. Only manifests are read, and
    /// products of other types are ignored.
    /// </summary>
    /// <exception cref="IOException">The folder does not exist.</exception>
    public static AuxCalCatalogue Scan(string folder, ReadLimits? limits = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        return Scan(ResolvedPath.Resolve(folder), limits ?? ReadLimits.Default, maxCandidates: int.MaxValue);
    }

    /// <summary>
    /// Finds a product by its conventional name, which may have a path and extensions, or returns null. The name is compared with
    /// the manifests. If several copies match, one whose file also has that name is preferred.
    /// </summary>
    public CatalogueEntry? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string? productName = ProductNames.Parse(ProductNames.GetLastSegment(name));
        return Entries.Where(entry => entry.Manifest.ProductName == productName).MaxBy(entry => entry.HasConventionalName);
    }

    /// <summary>
    /// Selects among the products of a mission and a configuration that are valid at a time. The latest validity start wins, and then
    /// the latest generation time. A manifest does not say whether ESA has replaced its product, so check
    /// <see cref="ProductSelection.IsAmbiguous"/>.
    /// </summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="time">The sensing time. A time of unspecified kind is taken as UTC.</param>
    /// <param name="configurationId">
    /// The instrument configuration. If it is null, the selection is ambiguous when the valid products have different configurations.
    /// </param>
    public ProductSelection Select(Mission mission, DateTime time, int? configurationId = null) =>
        SelectByRule(new SelectionRule(mission, time, configurationId), preferReissue: false);

    /// <summary>
    /// Selects the product that a Level-1 product was made with. If its manifest names none, the product is selected by the image's
    /// mission, sensing time and configuration.
    /// </summary>
    public ProductSelection Select(Level1Product image)
    {
        ArgumentNullException.ThrowIfNull(image);
        ProductSelection byRule = Select(image.Mission, image.SensingTime, image.ConfigurationId);
        if (image.AuxCalName is not { } name)
        {
            return new ProductSelection($"The Level-1 product names no AUX_CAL product. {byRule}")
            {
                Product = byRule.Product,
                IsAmbiguous = byRule.IsAmbiguous,
            };
        }

        if (Find(name) is { } namedProduct)
        {
            string warning = DescribeDifferingCopies(namedProduct);
            return new ProductSelection($"The Level-1 product was made with {name}.{warning}")
            {
                Product = namedProduct,
                AuxCalName = name,
                IsAmbiguous = warning.Length > 0,
            };
        }

        string alternative = byRule.Product is null ? byRule.Explanation : $"A substitute, whose numbers may differ: {byRule.Product.Path}";
        if (byRule.IsAmbiguous)
        {
            alternative += $" ({byRule.Explanation})";
        }

        return new ProductSelection(
            $"The Level-1 product was made with {MessageText.ToPrintableLine(name)}, which is not there. {alternative}"
        )
        {
            AuxCalName = name,
            Substitute = byRule.Product,
            IsAmbiguous = byRule.IsAmbiguous,
        };
    }

    /// <summary>
    /// Selects the most recent product for an image, regardless of the one that it was made with. That is the latest generation of the
    /// image's configuration that is valid at its sensing time. If another valid product has a later validity start, the selection is
    /// ambiguous and its explanation names both.
    /// </summary>
    public ProductSelection SelectLatest(Level1Product image)
    {
        ArgumentNullException.ThrowIfNull(image);
        var rule = new SelectionRule(image.Mission, image.SensingTime, image.ConfigurationId);
        ProductSelection byRule = SelectByRule(rule, preferReissue: true);
        string warning = byRule.Product is { } chosen ? DescribeMissingLaterGeneration(image, chosen) : "";
        return new ProductSelection(byRule.Explanation + warning)
        {
            Product = byRule.Product,
            AuxCalName = image.AuxCalName,
            IsAmbiguous = byRule.IsAmbiguous || warning.Length > 0,
        };
    }

    /// <summary>Scans a folder or an archive, but opens at most <paramref name="maxCandidates"/> files and folders.</summary>
    internal static AuxCalCatalogue Scan(ResolvedPath folder, ReadLimits limits, int maxCandidates)
    {
        List<CatalogueEntry> entries = [];
        var visitor = new CatalogueVisitor(limits, (entry, _) => entries.Add(entry));
        foreach (ProductCandidate candidate in FindCandidates(folder).Take(maxCandidates))
        {
            visitor.Visit(candidate);
        }

        return new AuxCalCatalogue(entries, visitor.Skipped);
    }

    /// <summary>Lists the files and folders that a scan of a folder or an archive opens.</summary>
    internal static IEnumerable<ProductCandidate> FindCandidates(ResolvedPath folder) =>
        folder switch
        {
            { Kind: FileKind.Folder } => new ProductFolderSearch(AuxCalSchema.ProductType).FindCandidates(folder),
            { Kind: FileKind.File, PathInArchive: "" } => [new ProductCandidate(folder)],
            _ => throw new DirectoryNotFoundException($"Cannot open '{folder.DisplayPath}': there is no such folder."),
        };

    /// <summary>
    /// Finds the latest reissue of a product: one of the same configuration that was generated later, but whose validity starts
    /// earlier. ESA has replaced products in that way, and <see cref="SelectionRule"/> alone would keep choosing the replaced one.
    /// </summary>
    private static CatalogueEntry? FindReissue(AuxCalManifest product, IEnumerable<CatalogueEntry> validEntries) =>
        validEntries
            .Where(entry => entry.Manifest.ConfigurationId == product.ConfigurationId)
            .Where(entry => entry.Manifest.Generation > product.Generation && entry.Manifest.Validity < product.Validity)
            .MaxBy(entry => (entry.Manifest.Generation, entry.Manifest.Validity, entry.HasConventionalName));

    /// <summary>Returns the end of a conventional name, which is its generation time. These texts sort as the times do.</summary>
    private static string GetGenerationSuffix(string productName) => productName[productName.LastIndexOf('_')..];

    /// <summary>
    /// Applies a rule to the entries, and adds a sentence to the explanation for each reason why the choice may be wrong.
    /// </summary>
    /// <param name="rule">The mission, time and configuration to select for.</param>
    /// <param name="preferReissue">Whether a reissue of the rule's choice is selected in its place, rather than only mentioned.</param>
    private ProductSelection SelectByRule(SelectionRule rule, bool preferReissue)
    {
        CatalogueEntry[] validEntries = [.. Entries.Where(entry => rule.MatchesMissionAndTime(entry.Manifest.Identity))];
        IEnumerable<CatalogueEntry> originalsFirst = validEntries.OrderByDescending(entry => entry.HasConventionalName);
        CatalogueEntry? chosen = rule.Choose(originalsFirst, entry => entry.Manifest.Identity);
        int[] validIds = [.. validEntries.Select(entry => entry.Manifest.ConfigurationId).Distinct().Order()];
        if (chosen is null)
        {
            string hint = validIds.Length == 0 ? "" : $" Those valid then have the configuration ID {string.Join(" or ", validIds)}.";
            return new ProductSelection($"Among {MessageText.FormatCount(Entries.Count, "product")}, none is for {rule}.{hint}");
        }

        string warnings = "";
        CatalogueEntry? reissue = FindReissue(chosen.Manifest, validEntries);
        if (reissue is not null && preferReissue)
        {
            warnings =
                $" {chosen.Manifest.ProductName} has a later validity but an earlier generation, so it is taken to have been replaced.";
            chosen = reissue;
        }
        else if (reissue is not null)
        {
            warnings =
                $" It may have been replaced by {reissue.Manifest.ProductName}, a later generation of its configuration with an earlier "
                + "validity. Only ESA's archive knows which is active.";
        }

        if (rule.ConfigurationId is null && validIds.Length > 1)
        {
            warnings +=
                $" The chosen product has the configuration ID {chosen.Manifest.ConfigurationId}, "
                + $"but the valid products have different IDs ({string.Join(", ", validIds)}); give the image's ID to be sure.";
        }

        warnings += DescribeDifferingCopies(chosen);
        return new ProductSelection($"{chosen.Manifest.ProductName} is the latest for {rule}.{warnings}")
        {
            Product = chosen,
            IsAmbiguous = warnings.Length > 0,
        };
    }

    /// <summary>
    /// Returns a warning if the image was made with a product that the catalogue lacks and that was generated after the chosen one,
    /// since the folder is then out of date. Otherwise it returns an empty string.
    /// </summary>
    private string DescribeMissingLaterGeneration(Level1Product image, CatalogueEntry chosen)
    {
        string? name = ProductNames.Parse(image.AuxCalName ?? "");
        if (name is null || Find(name) is not null)
        {
            return "";
        }

        bool isLater = string.CompareOrdinal(GetGenerationSuffix(name), GetGenerationSuffix(chosen.Manifest.ProductName)) > 0;
        return isLater ? $" The Level-1 product was made with a later generation, {name}, which is not there." : "";
    }

    /// <summary>Returns a warning for each entry that has the chosen product's name but another checksum, or an empty string.</summary>
    private string DescribeDifferingCopies(CatalogueEntry chosen) =>
        string.Concat(
            Entries
                .Where(entry => entry.Manifest.ProductName == chosen.Manifest.ProductName && entry.Checksum != chosen.Checksum)
                .Select(entry => $" {entry.Path} has the same identity but other data.")
        );
}
