namespace AuxCalBinding;

/// <summary>One product in a <see cref="ProductHistory"/>.</summary>
public sealed class HistoryEntry
{
    internal HistoryEntry(CatalogueEntry product) => Product = product;

    /// <summary>The product's path and identity.</summary>
    public CatalogueEntry Product { get; }

    /// <summary>"2.10" or "2.9"; null if the data cannot be loaded.</summary>
    public string? SchemaVersion { get; internal init; }

    /// <summary>
    /// A number from 1 that products share if they hold the same values in the same order, however they are written; null if the
    /// data cannot be loaded.
    /// </summary>
    public int? DataSet { get; internal init; }

    /// <summary>The last product of the same mission before this one whose data could be loaded, or null.</summary>
    public HistoryEntry? Previous { get; internal init; }

    /// <summary>What has changed since <see cref="Previous"/>; null if there is none, or the data cannot be loaded.</summary>
    public CalibrationDifference? Change { get; internal init; }

    /// <summary>The change since <see cref="Previous"/> in a few words, for people. Its wording may change.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>
    /// The product that this one took the place of when it was made, or null. Of those of its mission that could be loaded, and were
    /// neither generated nor valid later, it has the latest validity and then generation. One of the same configuration goes first.
    /// </summary>
    public HistoryEntry? Superseded { get; internal init; }

    /// <summary>What has changed since <see cref="Superseded"/>; null if there is none, or the data cannot be loaded.</summary>
    public CalibrationDifference? ChangeSinceSuperseded { get; internal init; }

    /// <summary>What is wrong with the product, whether or not it could be loaded.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>Why the data cannot be loaded, or null if it can.</summary>
    public Exception? Failure { get; internal init; }
}
