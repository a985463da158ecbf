using AuxCalBinding.Documents;
using AuxCalBinding.Features.Catalogue;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>The AUX_CAL products in a folder, known by their manifests.</summary>
public sealed class AuxCalCatalogue
{
    private AuxCalCatalogue(IReadOnlyList<CatalogueEntry> entries, IReadOnlyList<CheckReport> skipped) =>
        (Entries, Skipped) = (entries, skipped);

    /// <summary>The products, in the order of their paths.</summary>
    public IReadOnlyList<CatalogueEntry> Entries { get; }

    /// <summary>What looked like a product but could not be read. One of these may have been the right one.</summary>
    public IReadOnlyList<CheckReport> Skipped { get; }

    /// <summary>
    /// Searches a folder recursively, archives included, or one archive. Only manifests are read; other product types are passed over.
    /// </summary>
    /// <exception cref="IOException">There is no such folder.</exception>
    public static AuxCalCatalogue Scan(string folder, ReadLimits? limits = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        return Scan(Location.Look(folder), limits ?? ReadLimits.Default, int.MaxValue);
    }

    /// <summary>
    /// Finds a product by its conventional name, with or without a path and extensions. Its file's name only decides between copies.
    /// </summary>
    public CatalogueEntry? Find(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        string? wanted = ProductNames.Parse(ProductNames.LastStep(name));
        return Entries.Where(entry => entry.Manifest.ProductName == wanted).MaxBy(entry => entry.HasConventionalName);
    }

    /// <summary>
    /// Of the products for a mission and a configuration that are valid at a time, takes the latest validity and then the latest
    /// generation. A manifest does not say whether ESA has replaced its product, so look at <see cref="ProductSelection.IsAmbiguous"/>.
    /// </summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="time">The sensing time. One of unspecified kind is taken as UTC.</param>
    /// <param name="configurationId">The instrument configuration. Without it, see <see cref="ProductSelection.IsAmbiguous"/>.</param>
    public ProductSelection Select(Mission mission, DateTime time, int? configurationId = null) =>
        SelectByRule(new SelectionRule(mission, time, configurationId), prefersReissue: false);

    /// <summary>Finds the product that a Level-1 product names. The rule decides only if it names none.</summary>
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

        if (Find(name) is { } named)
        {
            string doubt = DoubtFromCopies(named);
            return new ProductSelection($"The Level-1 product was made with {name}.{doubt}")
            {
                Product = named,
                AuxCalName = name,
                IsAmbiguous = doubt.Length > 0,
            };
        }

        string offer = byRule.Product is null ? byRule.Explanation : $"A substitute, whose numbers may differ: {byRule.Product.Path}";
        if (byRule.IsAmbiguous)
        {
            offer += $" ({byRule.Explanation})";
        }

        return new ProductSelection($"The Level-1 product was made with {Wording.OneLine(name)}, which is not there. {offer}")
        {
            AuxCalName = name,
            Substitute = byRule.Product,
            IsAmbiguous = byRule.IsAmbiguous,
        };
    }

    /// <summary>
    /// Finds today's best product for an image, whichever it was made with: the latest generation of the image's configuration that is
    /// valid at its sensing time. If that passes over a product with a later validity, the selection is ambiguous and names both.
    /// </summary>
    public ProductSelection SelectLatest(Level1Product image)
    {
        ArgumentNullException.ThrowIfNull(image);
        ProductSelection byRule = SelectByRule(new SelectionRule(image.Mission, image.SensingTime, image.ConfigurationId), prefersReissue: true);
        string doubt = byRule.Product is { } chosen ? DoubtFromAbsentProduct(image, chosen) : "";
        return new ProductSelection(byRule.Explanation + doubt)
        {
            Product = byRule.Product,
            AuxCalName = image.AuxCalName,
            IsAmbiguous = byRule.IsAmbiguous || doubt.Length > 0,
        };
    }

    internal static AuxCalCatalogue Scan(Location folder, ReadLimits limits, int mostCandidates)
    {
        IEnumerable<Candidate> candidates = folder switch
        {
            { Kind: FileKind.Folder } => new FolderSearch(AuxCalSchema.ProductType).Walk(folder),
            { Kind: FileKind.File, Inside: "" } => [new Candidate(folder)],
            _ => throw new DirectoryNotFoundException($"Cannot open '{folder.Given}': there is no such folder."),
        };
        var visitor = new CatalogueVisitor(limits);
        foreach (Candidate candidate in candidates.Take(mostCandidates))
        {
            visitor.Visit(candidate);
        }

        return new AuxCalCatalogue(visitor.Entries, visitor.Skipped);
    }

    /// <summary>
    /// Finds the latest generation of a product's configuration, if that is later than the product and yet has an earlier validity.
    /// ESA has replaced products in that way, and the rule alone would go on choosing the replaced one.
    /// </summary>
    private static CatalogueEntry? ReissueOf(AuxCalManifest product, IEnumerable<CatalogueEntry> valid) =>
        valid
            .Where(entry => entry.Manifest.ConfigurationId == product.ConfigurationId)
            .Where(entry => entry.Manifest.Generation > product.Generation && entry.Manifest.Validity < product.Validity)
            .MaxBy(entry => (entry.Manifest.Generation, entry.Manifest.Validity, entry.HasConventionalName));

    private ProductSelection SelectByRule(SelectionRule rule, bool prefersReissue)
    {
        CatalogueEntry[] valid = [.. Entries.Where(entry => rule.IsValid(entry.Manifest.Identity))];
        CatalogueEntry? best = rule.Choose(valid.OrderBy(entry => !entry.HasConventionalName), entry => entry.Manifest.Identity);
        int[] ids = [.. valid.Select(entry => entry.Manifest.ConfigurationId).Distinct().Order()];
        if (best is null)
        {
            string others = ids.Length == 0 ? "" : $" Those valid then have the configuration ID {string.Join(" or ", ids)}.";
            return new ProductSelection($"Among {Wording.Count(Entries.Count, "product")}, none is for {rule}.{others}");
        }

        string doubt = "";
        CatalogueEntry? reissue = ReissueOf(best.Manifest, valid);
        if (reissue is not null && prefersReissue)
        {
            doubt = $" {best.Manifest.ProductName} has a later validity but an earlier generation, so it is taken to have been replaced.";
            best = reissue;
        }
        else if (reissue is not null)
        {
            doubt =
                $" It may have been replaced by {reissue.Manifest.ProductName}, a later generation of its configuration with an earlier "
                + "validity. Only ESA's archive knows which is active.";
        }

        if (rule.ConfigurationId is null && ids.Length > 1)
        {
            doubt +=
                $" The chosen product has the configuration ID {best.Manifest.ConfigurationId}, "
                + $"but the valid products have different IDs ({string.Join(", ", ids)}); give the image's ID to be sure.";
        }

        doubt += DoubtFromCopies(best);
        return new ProductSelection($"{best.Manifest.ProductName} is the latest for {rule}.{doubt}")
        {
            Product = best,
            IsAmbiguous = doubt.Length > 0,
        };
    }

    // An image that was made with a later generation than the chosen one shows that the folder is out of date.
    private string DoubtFromAbsentProduct(Level1Product image, CatalogueEntry chosen)
    {
        if (ProductNames.Parse(image.AuxCalName ?? "") is not { } name || Find(name) is not null)
        {
            return "";
        }

        bool isLater = string.CompareOrdinal(GenerationIn(name), GenerationIn(chosen.Manifest.ProductName)) > 0;
        return isLater ? $" The Level-1 product was made with a later generation, {name}, which is not there." : "";

        // A conventional name ends with its generation time, whose digits sort as the times do.
        static string GenerationIn(string name) => name[name.LastIndexOf('_')..];
    }

    private string DoubtFromCopies(CatalogueEntry chosen) =>
        string.Concat(
            Entries
                .Where(entry => entry.Manifest.ProductName == chosen.Manifest.ProductName && entry.Checksum != chosen.Checksum)
                .Select(entry => $" {entry.Path} has the same identity but other data.")
        );
}
