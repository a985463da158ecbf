using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Fetching;

/// <summary>A package that is whole and has the identity that was asked for. Its data may still have faults.</summary>
internal sealed class SoundPackage
{
    private readonly ProductInput _input;

    private SoundPackage(ProductInput input, WantedName name)
    {
        _input = input;
        ProductIdentity? identity = input.Package?.Manifest?.Identity;
        string? fault =
            identity is not null && identity.Name != name.Text
                ? $"by its manifest it is {identity.Name}"
                : input.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error)?.Message;
        Identity = fault is null && identity is not null ? identity : throw new InvalidDataException(fault ?? "it has no manifest");
    }

    public ProductIdentity Identity { get; }

    /// <param name="zip">The whole file.</param>
    /// <param name="path">What findings call it.</param>
    /// <param name="name">What it must be.</param>
    /// <param name="limits">Bounds on all that it unpacks to.</param>
    /// <exception cref="InvalidDataException">It is anything else. The message is a clause that says why.</exception>
    public static SoundPackage OfZip(ReadOnlyMemory<byte> zip, string path, WantedName name, ReadLimits limits) =>
        zip.Span switch
        {
            [] => throw new InvalidDataException("it is empty"),
            _ when FileSigns.IsZip(zip.Span) => Judge(() => ReadZip(zip, path, name, limits), name),
            _ => throw new InvalidDataException(WebPages.IsOne(zip.Span) ? "it is a web page, not a zip" : "it is no zip"),
        };

    /// <summary>For a folder or a TGZ.</summary>
    /// <inheritdoc cref="OfZip" path="/exception"/>
    public static SoundPackage At(string path, WantedName name, ReadLimits limits) =>
        Judge(() => ProductInput.Read(path, name.Type, limits), name);

    /// <summary>Whether the two differ at most in how they were packed.</summary>
    public bool IsSameAs(SoundPackage other) => Identity == other.Identity && _input.Data.Span.SequenceEqual(other._input.Data.Span);

    /// <summary>The package's warnings, and for AUX_CAL all that is wrong with the data.</summary>
    public IReadOnlyList<Finding> Check(ReadLimits limits) =>
        Identity.Type == AuxCalSchema.ProductType
            ? [.. _input.Findings, .. CalibrationReader.Check(_input.Data, _input.DataPath, limits)]
            : _input.Findings;

    private static SoundPackage Judge(Func<ProductInput> read, WantedName name)
    {
        try
        {
            return new SoundPackage(read(), name);
        }
        catch (DocumentFormatException unreadable)
        {
            throw new InvalidDataException(
                unreadable.Cause.Rule == XmlRules.WrongProduct ? "it is a product of another type" : unreadable.Cause.Message,
                unreadable
            );
        }
    }

    // Others will unpack it, so every entry counts, and not only those that the manifest names.
    private static ProductInput ReadZip(ReadOnlyMemory<byte> zip, string path, WantedName name, ReadLimits limits)
    {
        using var archive = new ZipTree(Streams.Over(zip), new ArchivePlace(path), limits);
        ZipEntryGuard.EnsureAllStayInside(archive.ReadDirectory());
        long total = 0;
        foreach (string entry in archive.FilesBelow(""))
        {
            total += archive.Read(entry, limits).Length;
            BoundedInput.EnsureWithinLimit(total, path, limits);
        }

        string[] products = new ArchiveContents(archive.FilesBelow("")).Products;
        return products is [string only] && ArchiveContents.IsFolder(only)
            ? PackageReader.Read(new ProductRoot(archive, only), name.Type, limits)
            : throw new InvalidDataException(products.Length > 1 ? $"it holds {products.Length} products" : "it holds no SAFE folder");
    }
}
