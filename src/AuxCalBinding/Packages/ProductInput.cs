namespace AuxCalBinding;

/// <summary>A data file out of its packaging, with what is wrong with that packaging.</summary>
internal sealed record ProductInput(string? DataPath, ReadOnlyMemory<byte> Data, SourcePackage? Package, IReadOnlyList<Finding> Findings)
{
    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public static ProductInput Read(string path, string productType, ReadLimits limits) => Locator(productType, limits).Open(path);

    /// <inheritdoc cref="Read(string, string, ReadLimits)"/>
    public static ProductInput Read(ReadOnlyMemory<byte> bytes, string productType, ReadLimits limits) =>
        Locator(productType, limits).Open(bytes, null);

    private static ProductLocator<ProductInput> Locator(string productType, ReadLimits limits) =>
        new(limits, product => PackageReader.Read(product, productType, limits), (path, bytes) => new ProductInput(path, bytes, null, []));
}

/// <summary>What a document remembers of its package, so that it can be written again wherever the original has gone.</summary>
/// <param name="FolderName">The name of the product's folder, which may be empty.</param>
/// <param name="Manifest">Null if it was missing or malformed.</param>
/// <param name="DataName">The data file's name within the package.</param>
/// <param name="OtherFiles">The files in support/, and any others that the manifest names.</param>
internal sealed record SourcePackage(string FolderName, ManifestFile? Manifest, string DataName, IReadOnlyList<PackageFile> OtherFiles);
