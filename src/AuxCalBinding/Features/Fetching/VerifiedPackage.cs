using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Packaging.Storage.Zip;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>
/// A SAFE package that has been verified to be intact and to be the product that was requested. The XML data in it may still have errors.
/// </summary>
internal sealed class VerifiedPackage
{
    private readonly ProductInput _input;

    private VerifiedPackage(ProductInput input, ProductIdentity identity)
    {
        _input = input;
        Identity = identity;
    }

    public ProductIdentity Identity { get; }

    /// <summary>Verifies a zip that is in memory.</summary>
    /// <param name="zip">The whole file.</param>
    /// <param name="path">The path of the zip in findings. Nothing is read from it.</param>
    /// <param name="name">The product that the zip must hold.</param>
    /// <param name="limits">The limit on the total size that the zip unpacks to.</param>
    /// <exception cref="InvalidDataException">
    /// It is not an intact package of that product. The message is a clause that says why.
    /// </exception>
    public static VerifiedPackage FromZip(ReadOnlyMemory<byte> zip, string path, ParsedProductName name, ReadLimits limits)
    {
        if (zip.IsEmpty)
        {
            throw new InvalidDataException("it is empty");
        }

        if (!ArchiveFormatDetector.IsZip(zip.Span))
        {
            throw new InvalidDataException(WebPageDetector.IsWebPage(zip.Span) ? "it is a web page, not a zip" : "it is not a zip");
        }

        return ReadAndVerify(() => ReadZip(zip, path, name, limits), name);
    }

    /// <summary>Verifies a SAFE folder or a TGZ on the disk.</summary>
    /// <inheritdoc cref="FromZip" path="/exception"/>
    public static VerifiedPackage FromPath(string path, ParsedProductName name, ReadLimits limits) =>
        ReadAndVerify(() => ProductInput.Read(path, name.Type, limits), name);

    /// <summary>Whether the two packages have the same identity and the same data file, however they were packed.</summary>
    public bool HasSameContentAs(VerifiedPackage other) =>
        Identity == other.Identity && _input.Data.Span.SequenceEqual(other._input.Data.Span);

    /// <summary>Returns the warnings about the package and, for an AUX_CAL product, the errors and warnings in its data.</summary>
    public IReadOnlyList<Finding> Check(ReadLimits limits) =>
        Identity.Type == AuxCalSchema.ProductType
            ? [.. _input.Findings, .. CalibrationReader.Check(_input.Data, _input.DataPath, limits)]
            : _input.Findings;

    private static VerifiedPackage ReadAndVerify(Func<ProductInput> read, ParsedProductName name)
    {
        try
        {
            return Verify(read(), name);
        }
        catch (DocumentFormatException unreadable)
        {
            string cause = unreadable.Cause.Rule == XmlRules.WrongProduct ? "it is a product of another type" : unreadable.Cause.Message;
            throw new InvalidDataException(cause, unreadable);
        }
    }

    private static VerifiedPackage Verify(ProductInput input, ParsedProductName name)
    {
        ProductIdentity? identity = input.Package?.Manifest?.Identity;
        if (identity is not null && identity.Name != name.FullName)
        {
            throw new InvalidDataException($"by its manifest it is {identity.Name}");
        }

        if (input.Findings.FirstOrDefault(finding => finding.Severity == Severity.Error) is { } error)
        {
            throw new InvalidDataException(error.Message);
        }

        if (identity is null)
        {
            throw new InvalidDataException("it has no manifest");
        }

        return new VerifiedPackage(input, identity);
    }

    private static ProductInput ReadZip(ReadOnlyMemory<byte> zip, string path, ParsedProductName name, ReadLimits limits)
    {
        using var archive = new ZipTree(StreamHelpers.FromMemory(zip), new ArchiveLocation(path), limits);

        // Other tools will unpack the zip, so every entry is checked for its path, CRC and size, even if the manifest does not name it.
        ZipEntryGuard.EnsureNoEntryEscapes(archive.ReadDirectory());
        long unpackedSize = 0;
        foreach (string entry in archive.ListFilesRecursively(""))
        {
            unpackedSize += archive.Read(entry, limits).Length;
            BoundedStreamReader.EnsureWithinLimit(unpackedSize, path, limits);
        }

        string[] products = new ArchiveContents(archive.ListFilesRecursively("")).Products;
        if (products.Length > 1)
        {
            throw new InvalidDataException($"it holds {products.Length} products");
        }

        if (products.Length == 0 || !ArchiveContents.IsFolder(products[0]))
        {
            throw new InvalidDataException("it holds no SAFE folder");
        }

        return PackageReader.Read(new ProductRoot(archive, products[0]), name.Type, limits);
    }
}
