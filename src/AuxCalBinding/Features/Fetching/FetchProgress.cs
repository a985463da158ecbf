namespace AuxCalBinding;

/// <summary>How far a call of <see cref="ProductFetcher"/> has come.</summary>
/// <param name="Done">The products that are in the folder, or have failed.</param>
/// <param name="Total">The products that are wanted; 0 until that is known.</param>
/// <param name="Bytes">The bytes received, lists included.</param>
public readonly record struct FetchProgress(int Done, int Total, long Bytes);
