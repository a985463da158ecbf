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
    /// generation.
    /// </summary>
    /// <param name="mission">The satellite.</param>
    /// <param name="time">The sensing time. One of unspecified kind is taken as UTC.</param>
    /// <param name="configurationId">The instrument configuration. Without it, see <see cref="ProductSelection.IsAmbiguous"/>.</param>
    public ProductSelection Select(Mission mission, DateTime time, int? configurationId = null)
    {
        var wanted = new SelectionRule(mission, time, configurationId);
        CatalogueEntry[] valid = [.. Entries.Where(entry => wanted.IsValid(entry.Manifest.Identity))];
        CatalogueEntry? best = wanted.Choose(valid.OrderBy(entry => !entry.HasConventionalName), entry => entry.Manifest.Identity);
        int[] ids = [.. valid.Select(entry => entry.Manifest.ConfigurationId).Distinct().Order()];
        if (best is null)
        {
            string others = ids.Length == 0 ? "" : $" Those valid then have the configuration ID {string.Join(" or ", ids)}.";
            return new ProductSelection($"Among {Wording.Count(Entries.Count, "product")}, none is for {wanted}.{others}");
        }

        string doubt = DoubtFromCopies(best);
        if (configurationId is null && ids.Length > 1)
        {
            doubt +=
                $" It has the configuration ID {best.Manifest.ConfigurationId}, "
                + $"but the valid products have different IDs ({string.Join(", ", ids)}); give the image's ID to be sure.";
        }

        return new ProductSelection($"{best.Manifest.ProductName} is the latest for {wanted}.{doubt}")
        {
            Product = best,
            IsAmbiguous = doubt.Length > 0,
        };
    }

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
        return new ProductSelection($"The Level-1 product was made with {Wording.OneLine(name)}, which is not there. {offer}")
        {
            AuxCalName = name,
            Substitute = byRule.Product,
            IsAmbiguous = byRule.IsAmbiguous,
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

    private string DoubtFromCopies(CatalogueEntry chosen) =>
        string.Concat(
            Entries
                .Where(entry => entry.Manifest.ProductName == chosen.Manifest.ProductName && entry.Checksum != chosen.Checksum)
                .Select(entry => $" {entry.Path} has the same identity but other data.")
        );
}
