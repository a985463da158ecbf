using AuxCalBinding.Documents;
using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Images;

/// <summary>An image's manifest or an AUX_CAL product, whichever the content is. It is read once, so it may come through a pipe.</summary>
internal sealed record ImageOrProduct(Level1Product? Image, AuxCalDocument? Product)
{
    /// <summary>The image's geometry, or null if its annotations are absent or unreadable.</summary>
    public Level1Geometry? Geometry { get; private init; }

    /// <summary>Why the annotations could not be read, if the image has some.</summary>
    public string? GeometryFailure { get; private init; }

    public static ImageOrProduct Load(string path, ReadLimits limits) => Locator(limits).Open(path);

    public static ImageOrProduct Load(Stream stream, ReadLimits limits) =>
        Locator(limits).Open(new LooseFile(null, BoundedInput.Read(stream, null, limits)));

    private static ProductLocator<ImageOrProduct> Locator(ReadLimits limits) =>
        new(
            limits,
            product =>
                AsImage(() => product.ReadManifest(limits))?.WithGeometry(product, limits)
                ?? AsProduct(PackageReader.Read(product, AuxCalSchema.ProductType, limits), limits),
            file =>
                AsImage(() => ManifestXml.IsManifest(file.Content) ? ManifestXml.Parse(file.Content, file.Path, limits) : null)
                ?? AsProduct(ProductInput.Of(file), limits)
        );

    private static ImageOrProduct AsProduct(ProductInput input, ReadLimits limits) => new(null, AnyForm.Read(input, limits));

    private static ImageOrProduct? AsImage(Func<ManifestXml?> read)
    {
        SourceElement? root;
        try
        {
            root = read()?.Root;
        }
        catch (DocumentFormatException)
        {
            // A product loads without its manifest, and reports the fault.
            return null;
        }

        return root is not null && Level1Product.IsOfAcquisition(root) ? new ImageOrProduct(Level1Product.Read(root), null) : null;
    }

    private ImageOrProduct WithGeometry(ProductRoot product, ReadLimits limits)
    {
        try
        {
            return this with { Geometry = Level1Geometry.Read(product, RollSteering.Nominal, limits) };
        }
        catch (DocumentFormatException absent) when (absent.Findings is [{ Rule: PackageRules.MissingFile }])
        {
            // A manifest is often kept without the rest of its image.
            return this;
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            // What the manifest says is of use without the annotations.
            return this with { GeometryFailure = failure.Message };
        }
    }
}
