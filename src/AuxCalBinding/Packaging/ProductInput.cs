using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging;

/// <summary>The unparsed bytes of a data file, taken out of any folder or archive, with the findings about that packaging.</summary>
/// <param name="DataPath">The path of the data file to show in messages, or null for a stream.</param>
/// <param name="Data">The bytes of the data file.</param>
/// <param name="FileHistory">Where the data file is stored and what it held, so that a save can detect a concurrent change.</param>
/// <param name="Package">The SAFE package around the data file, or null for a standalone file.</param>
/// <param name="Findings">The findings about the package. The data itself has not been validated yet.</param>
internal sealed record ProductInput(
    string? DataPath,
    ReadOnlyMemory<byte> Data,
    FileHistory FileHistory,
    SourcePackage? Package,
    IReadOnlyList<Finding> Findings
)
{
    /// <exception cref="DocumentFormatException">No data file can be reached.</exception>
    public static ProductInput Read(string path, string? productType, ReadLimits limits) => CreateLocator(productType, limits).Open(path);

    /// <inheritdoc cref="Read(string, string, ReadLimits)"/>
    public static ProductInput Read(ReadOnlyMemory<byte> bytes, string? productType, ReadLimits limits) =>
        CreateLocator(productType, limits).Open(new StandaloneFile(null, bytes));

    /// <inheritdoc cref="Read(string, string, ReadLimits)"/>
    public static ProductInput Read(Stream stream, string? productType, ReadLimits limits) =>
        Read(BoundedStreamReader.Read(stream, null, limits), productType, limits);

    public static ProductInput FromStandaloneFile(StandaloneFile file) =>
        new(file.Path, file.Content, new FileHistory(file.File, file.MemberPath, file.Content), Package: null, Findings: []);

    private static ProductLocator<ProductInput> CreateLocator(string? productType, ReadLimits limits) =>
        new(limits, product => PackageReader.Read(product, productType, limits), FromStandaloneFile);
}
