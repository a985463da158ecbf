using AuxCalBinding.Features.Images;
using AuxCalBinding.Model;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding;

/// <summary>
/// The viewing geometry of a Level-1 product, from its annotations: the roll and the elevation angles during the acquisition, and the
/// elevation patterns that the processor divided the image by.
/// </summary>
public sealed class Level1Geometry
{
    private Level1Geometry(Level1Product product, AnnotatedPattern[] patterns, string[] missingAnnotations)
    {
        Product = product;
        Patterns = patterns;
        MissingAnnotations = missingAnnotations;
        Rolls = [.. patterns.GroupBy(pattern => pattern.Swath).Select(swath => new SwathRoll(swath.Key, [.. swath]))];
    }

    /// <summary>The fields of the product's manifest.</summary>
    public Level1Product Product { get; }

    /// <summary>The annotated patterns, ordered by swath, polarisation and time. There is at least one.</summary>
    public IReadOnlyList<AnnotatedPattern> Patterns { get; }

    /// <summary>The roll of each swath that has an annotation, in the order of swath.</summary>
    public IReadOnlyList<SwathRoll> Rolls { get; }

    /// <summary>The file names of the annotations that the manifest lists, but that are absent or hold no pattern.</summary>
    public IReadOnlyList<string> MissingAnnotations { get; }

    /// <summary>Reads the manifest and the annotations of an SLC or GRD product. No image data is read or unpacked.</summary>
    /// <param name="path">A SAFE folder, its manifest, or a zip of any size.</param>
    /// <param name="steering">The law for the roll where an annotation has none. The default is <see cref="RollSteering.Nominal"/>.</param>
    /// <param name="limits">The limits on each file that is read.</param>
    /// <exception cref="DocumentFormatException">It is not a Level-1 product, has no pattern, or has a malformed annotation.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static Level1Geometry Load(string path, RollSteering? steering = null, ReadLimits? limits = null)
    {
        const string SingleFileMessage =
            "found a single file, expected a Level-1 product with its annotations; give its SAFE folder or its zip";
        limits ??= ReadLimits.Default;
        return new ProductLocator<Level1Geometry>(
            limits,
            product => Read(product, steering ?? RollSteering.Nominal, limits),
            file => throw new DocumentFormatException(Finding.CreateFatalForFile(file.Path, XmlRules.WrongProduct, SingleFileMessage))
        ).Open(path);
    }

    /// <summary>
    /// Returns the roll of a swath, or null if the image does not show it. The swaths of IW are acquired together, as are those of EW,
    /// so if the annotation of such a swath is missing, the roll of the other swaths is returned.
    /// </summary>
    public SwathRoll? FindRoll(Swath swath)
    {
        if (Rolls.FirstOrDefault(roll => roll.Swath == swath) is { } ownRoll)
        {
            return ownRoll;
        }

        AnnotatedPattern[] patternsOfMode = [.. Patterns.Where(pattern => SwathModes.GetMode(pattern.Swath) == SwathModes.GetMode(swath))];
        return SwathModes.IsSteered(swath) && patternsOfMode.Length > 0 ? new SwathRoll(swath, patternsOfMode) : null;
    }

    /// <summary>
    /// Returns the elevation angles that every annotated pattern of a swath covers, in degrees from its mean roll. It returns null if
    /// the swath has no annotation.
    /// </summary>
    internal AngleRange? FindAnglesImagedAtAllTimes(Swath swath)
    {
        if (Rolls.FirstOrDefault(roll => roll.Swath == swath) is not { } roll)
        {
            return null;
        }

        AnnotatedPattern[] patterns = [.. Patterns.Where(pattern => pattern.Swath == swath)];
        double nearAngle = patterns.Max(pattern => pattern.ElevationAngles.Min());
        double farAngle = patterns.Min(pattern => pattern.ElevationAngles.Max());
        return new AngleRange(nearAngle - roll.Mean, farAngle - roll.Mean);
    }

    internal static Level1Geometry Read(ProductRoot product, RollSteering steering, ReadLimits limits)
    {
        SourceElement manifest = product.ReadManifest(limits).Root;
        var image = Level1Product.Read(manifest);
        IEnumerable<string> linkedFiles = manifest.Descendants("fileLocation").Select(link => ManifestLink.FromElement(link)?.Name ?? "");
        string[] listed = [.. linkedFiles.Where(IsAnnotationPath)];

        // Some data providers rename the annotations without updating the manifest, so the files in the folder are read, listed or not.
        string[] present = [.. product.ListFiles(AnnotationReader.AnnotationFolder).Where(IsAnnotationPath)];
        var reader = new AnnotationReader(product, steering, limits);
        AnnotatedPattern[] patterns =
        [
            .. present
                .SelectMany(name => reader.Read(name, isInManifest: listed.Contains(name)))
                .Where(pattern => pattern.Values.Count > 0)
                .OrderBy(pattern => (pattern.Swath, pattern.Polarisation, pattern.AzimuthTime)),
        ];
        if (present.Length == 0)
        {
            const string Message = "the product has no file in annotation/; it must be a whole SLC or GRD product";
            throw new DocumentFormatException(Finding.CreateFatalForFile(product.ManifestPath, PackageRules.MissingFile, Message));
        }

        if (patterns.Length == 0)
        {
            const string Message = "no annotation of the product has an <antennaPattern> record, so its geometry is unknown";
            throw new DocumentFormatException(Finding.CreateFatalForFile(product.ManifestPath, XmlRules.MissingElement, Message));
        }

        return new Level1Geometry(image, patterns, FindMissingAnnotations(listed, patterns));
    }

    /// <summary>Returns the file names of the annotations that the manifest lists, but from which no pattern was read.</summary>
    private static string[] FindMissingAnnotations(string[] listedPaths, AnnotatedPattern[] patterns)
    {
        HashSet<string> readNames = [.. patterns.Select(pattern => pattern.AnnotationFile)];
        string[] listedNames = [.. listedPaths.Select(ProductNames.GetLastSegment).Distinct()];

        // If there are enough annotations but none has a listed name, they were renamed, and none is missing.
        bool wereRenamed = readNames.Count >= listedNames.Length && !readNames.Overlaps(listedNames);
        return wereRenamed ? [] : [.. listedNames.Except(readNames).Order(StringComparer.Ordinal)];
    }

    /// <summary>Whether a path within the product is that of an XML file directly in the annotation folder, not in a subfolder.</summary>
    private static bool IsAnnotationPath(string name) =>
        name.StartsWith(AnnotationReader.AnnotationFolder, StringComparison.Ordinal)
        && name.LastIndexOf('/') < AnnotationReader.AnnotationFolder.Length
        && name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
}
