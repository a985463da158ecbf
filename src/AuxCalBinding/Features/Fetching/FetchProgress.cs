namespace AuxCalBinding;

/// <summary>The progress of one call to a <see cref="ProductFetcher"/>.</summary>
/// <param name="Done">The number of products that are in the folder, or have failed.</param>
/// <param name="Total">The number of products to fetch, or 0 until that is known.</param>
/// <param name="Bytes">The number of bytes received, including the archive's lists of products.</param>
public readonly record struct FetchProgress(int Done, int Total, long Bytes);
