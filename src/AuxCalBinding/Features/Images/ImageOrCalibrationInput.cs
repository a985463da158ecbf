using AuxCalBinding.Documents;
using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Images;

/// <summary>
/// An input that is either a Level-1 image or an AUX_CAL product, as its content decides. Exactly one of the two properties is set.
/// The input is read only once, so it may come through a pipe.
/// </summary>
/// <param name="Image">The manifest of the image, or null.</param>
/// <param name="Product">The AUX_CAL product, or null.</param>
internal sealed record ImageOrCalibrationInput(Level1Product? Image, AuxCalDocument? Product)
{
    /// <summary>The image's geometry, or null if its annotations are absent or unreadable.</summary>
    public Level1Geometry? Geometry { get; private init; }

    /// <summary>The error message if the image has annotations that could not be read, and otherwise null.</summary>
    public string? GeometryErrorMessage { get; private init; }

    public static ImageOrCalibrationInput Load(string path, ReadLimits limits) => CreateLocator(limits).Open(path);

    public static ImageOrCalibrationInput Load(Stream stream, ReadLimits limits) =>
        CreateLocator(limits).Open(new StandaloneFile(null, BoundedStreamReader.Read(stream, null, limits)));

    private static ProductLocator<ImageOrCalibrationInput> CreateLocator(ReadLimits limits) =>
        new(limits, package => ReadPackage(package, limits), file => ReadStandaloneFile(file, limits));

    private static ImageOrCalibrationInput ReadPackage(ProductRoot package, ReadLimits limits)
    {
        if (ReadIfImage(() => package.ReadManifest(limits)) is { } image)
        {
            return image.WithGeometry(package, limits);
        }

        return ReadCalibration(PackageReader.Read(package, AuxCalSchema.ProductType, limits), limits);
    }

    private static ImageOrCalibrationInput ReadStandaloneFile(StandaloneFile file, ReadLimits limits)
    {
        return ReadIfImage(ParseIfManifest) ?? ReadCalibration(ProductInput.FromStandaloneFile(file), limits);

        ManifestXml? ParseIfManifest() => ManifestXml.IsManifest(file.Content) ? ManifestXml.Parse(file.Content, file.Path, limits) : null;
    }

    private static ImageOrCalibrationInput ReadCalibration(ProductInput input, ReadLimits limits) =>
        new(Image: null, XmlOrJsonLoader.Read(input, limits));

    /// <summary>Reads the input as an image, or returns null if it has no readable manifest of an acquisition.</summary>
    private static ImageOrCalibrationInput? ReadIfImage(Func<ManifestXml?> readManifest)
    {
        SourceElement? root;
        try
        {
            root = readManifest()?.Root;
        }
        catch (DocumentFormatException)
        {
            // The input is then read as an AUX_CAL product, which loads despite a malformed manifest and reports it as a finding.
            return null;
        }

        if (root is null || !Level1Product.IsAcquisitionManifest(root))
        {
            return null;
        }

        return new ImageOrCalibrationInput(Level1Product.Read(root), Product: null);
    }

    private ImageOrCalibrationInput WithGeometry(ProductRoot package, ReadLimits limits)
    {
        try
        {
            return this with { Geometry = Level1Geometry.Read(package, RollSteering.Nominal, limits) };
        }
        catch (DocumentFormatException missing) when (missing.Findings is [{ Rule: PackageRules.MissingFile }])
        {
            // A manifest is often kept without the rest of its image, so missing annotations are not an error.
            return this;
        }
        catch (Exception failure) when (failure is DocumentFormatException or IOException or UnauthorizedAccessException)
        {
            // The manifest is useful even without the annotations, so the failure is recorded rather than thrown.
            return this with { GeometryErrorMessage = failure.Message };
        }
    }
}
