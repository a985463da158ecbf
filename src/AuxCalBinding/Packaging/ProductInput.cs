using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>A data file out of its packaging, with what is wrong with that packaging.</summary>
internal sealed record ProductInput(
    string? DataPath,
    ReadOnlyMemory<byte> Data,
    Origin Origin,
    SourcePackage? Package,
    IReadOnlyList<Finding> Findings
)
{
    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public static ProductInput Read(string path, string? productType, ReadLimits limits) => Locator(productType, limits).Open(path);

    /// <inheritdoc cref="Read(string, string, ReadLimits)"/>
    public static ProductInput Read(ReadOnlyMemory<byte> bytes, string? productType, ReadLimits limits) =>
        Locator(productType, limits).Open(new LooseFile(null, bytes));

    /// <inheritdoc cref="Read(string, string, ReadLimits)"/>
    public static ProductInput Read(Stream stream, string? productType, ReadLimits limits) =>
        Read(BoundedInput.Read(stream, null, limits), productType, limits);

    public static ProductInput Of(LooseFile file) =>
        new(file.Path, file.Content, new Origin(file.File, file.Member, file.Content), null, []);

    private static ProductLocator<ProductInput> Locator(string? productType, ReadLimits limits) =>
        new(limits, product => PackageReader.Read(product, productType, limits), Of);
}
