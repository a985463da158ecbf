namespace AuxCalBinding.Features.Catalogue;

/// <summary>Decides which product another one supersedes.</summary>
internal static class SupersessionRule
{
    /// <summary>
    /// Finds the product that was in use when the given one was generated, or returns null. ESA reissues products for old validity
    /// starts, so the product with the nearest earlier validity was often generated later, and cannot be that one.
    /// </summary>
    /// <param name="product">The identity of the superseding product.</param>
    /// <param name="others">The other products, in any order. Of those that tie, the first is returned.</param>
    public static CatalogueEntry? FindSuperseded(AuxCalManifest product, IEnumerable<CatalogueEntry> others)
    {
        CatalogueEntry? best = null;
        foreach (CatalogueEntry other in others)
        {
            if (CanSupersede(product, other.Manifest) && (best is null || IsBetter(other, best, product.ConfigurationId)))
            {
                best = other;
            }
        }

        return best;
    }

    private static bool CanSupersede(AuxCalManifest product, AuxCalManifest other) =>
        other.Mission == product.Mission && other.Validity <= product.Validity && other.Generation <= product.Generation;

    /// <summary>Prefers the same configuration, then a later validity, then a later generation, and then an original to its copy.</summary>
    private static bool IsBetter(CatalogueEntry one, CatalogueEntry other, int configurationId)
    {
        bool hasSameConfiguration = one.Manifest.ConfigurationId == configurationId;
        if (hasSameConfiguration != (other.Manifest.ConfigurationId == configurationId))
        {
            return hasSameConfiguration;
        }

        if (one.Manifest.Validity != other.Manifest.Validity)
        {
            return one.Manifest.Validity > other.Manifest.Validity;
        }

        if (one.Manifest.Generation != other.Manifest.Generation)
        {
            return one.Manifest.Generation > other.Manifest.Generation;
        }

        return one.HasConventionalName && !other.HasConventionalName;
    }
}
