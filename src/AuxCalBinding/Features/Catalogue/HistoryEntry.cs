namespace AuxCalBinding;

/// <summary>One product in a <see cref="ProductHistory"/>.</summary>
public sealed class HistoryEntry
{
    internal HistoryEntry(CatalogueEntry product) => Product = product;

    /// <summary>The product's path and identity.</summary>
    public CatalogueEntry Product { get; }

    /// <summary>The schema version, "2.10" or "2.9", or null if the data cannot be loaded.</summary>
    public string? SchemaVersion { get; internal init; }

    /// <summary>
    /// The number of the product's data set, from 1. Products share a number if they hold the same values in the same order, however
    /// their XML is formatted. It is null if the data cannot be loaded.
    /// </summary>
    public int? DataSet { get; internal init; }

    /// <summary>The nearest earlier entry of the same mission whose data could be loaded, or null.</summary>
    public HistoryEntry? Previous { get; internal init; }

    /// <summary>What has changed since <see cref="Previous"/>; null if there is none, or the data cannot be loaded.</summary>
    public CalibrationDifference? Change { get; internal init; }

    /// <summary>The change since <see cref="Previous"/> in a few words, for display. Its wording may change.</summary>
    public string Summary { get; internal init; } = "";

    /// <summary>
    /// The product that this one superseded when it was generated, or null. The candidates are the products of the same mission that
    /// could be loaded, and whose generation time and validity start are not later than this one's. Among them, one of the same
    /// configuration is preferred, then the latest validity start, and then the latest generation time.
    /// </summary>
    public HistoryEntry? Superseded { get; internal init; }

    /// <summary>What has changed since <see cref="Superseded"/>; null if there is none, or the data cannot be loaded.</summary>
    public CalibrationDifference? ChangeSinceSuperseded { get; internal init; }

    /// <summary>The product's errors and warnings, whether or not it could be loaded.</summary>
    public IReadOnlyList<Finding> Findings { get; internal init; } = [];

    /// <summary>Why the data cannot be loaded, or null if it can.</summary>
    public Exception? Failure { get; internal init; }
}
