namespace AuxCalBinding.Features.Catalogue;

/// <summary>What a <see cref="ProductHistory"/> keeps of a product's document, or the reason why it cannot be loaded.</summary>
internal sealed record LoadedProduct(CatalogueEntry Product)
{
    /// <summary>The product's data set, or null if it cannot be loaded. Products with the same values share one instance.</summary>
    public AuxiliaryCalibration? Values { get; init; }

    public string? SchemaVersion { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public Exception? Failure { get; init; }
}
