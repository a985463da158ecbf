using AuxCalBinding.Features.Images;
using AuxCalBinding.Model;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding;

/// <summary>Where the antenna looked while a Level-1 product was acquired, and which elevation pattern the processor divided by.</summary>
public sealed class Level1Geometry
{
    private Level1Geometry(Level1Product product, AnnotatedPattern[] patterns, string[] missingAnnotations)
    {
        Product = product;
        Patterns = patterns;
        MissingAnnotations = missingAnnotations;
        Rolls = [.. patterns.GroupBy(pattern => pattern.Swath).Select(swath => new SwathRoll(swath.Key, [.. swath]))];
    }

    /// <summary>What the manifest says.</summary>
    public Level1Product Product { get; }

    /// <summary>At least one pattern, in the order of swath, polarisation and time.</summary>
    public IReadOnlyList<AnnotatedPattern> Patterns { get; }

    /// <summary>The roll of each swath that has an annotation, in the order of swath.</summary>
    public IReadOnlyList<SwathRoll> Rolls { get; }

    /// <summary>The file names of the annotations that the manifest lists, but that are absent or hold no pattern.</summary>
    public IReadOnlyList<string> MissingAnnotations { get; }

    /// <summary>Reads the manifest and the annotations of an SLC or GRD product. No image is read or unpacked.</summary>
    /// <param name="path">A SAFE folder, its manifest, or a zip of any size.</param>
    /// <param name="steering">Gives the roll where an annotation has none. The default is <see cref="RollSteering.Nominal"/>.</param>
    /// <param name="limits">Bounds on each file that is read.</param>
    /// <exception cref="DocumentFormatException">It is no Level-1 product, has no pattern, or has a malformed annotation.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static Level1Geometry Load(string path, RollSteering? steering = null, ReadLimits? limits = null)
    {
        const string LoneFile = "found a single file, expected a Level-1 product with its annotations; give its SAFE folder or its zip";
        limits ??= ReadLimits.Default;
        return new ProductLocator<Level1Geometry>(
            limits,
            product => Read(product, steering ?? RollSteering.Nominal, limits),
            file => throw new DocumentFormatException(Finding.InFile(file.Path, XmlRules.WrongProduct, LoneFile))
        ).Open(path);
    }

    /// <summary>
    /// Gives the roll of a swath, or null if the image does not show it. The swaths of IW, and those of EW, are acquired together.
    /// So one of them whose annotation is missing gets the roll of the others.
    /// </summary>
    public SwathRoll? FindRoll(Swath swath)
    {
        if (Rolls.FirstOrDefault(roll => roll.Swath == swath) is { } own)
        {
            return own;
        }

        AnnotatedPattern[] ofMode = [.. Patterns.Where(pattern => Modes.Of(pattern.Swath) == Modes.Of(swath))];
        return Modes.IsSteered(swath) && ofMode.Length > 0 ? new SwathRoll(swath, ofMode) : null;
    }

    /// <summary>Gives the angles that a swath shows at all its times, in degrees from its mean roll, if it is annotated.</summary>
    internal AngleRange? FindAnglesAlwaysShown(Swath swath)
    {
        if (Rolls.FirstOrDefault(roll => roll.Swath == swath) is not { } roll)
        {
            return null;
        }

        IReadOnlyList<double>[] lines = [.. Patterns.Where(pattern => pattern.Swath == swath).Select(pattern => pattern.ElevationAngles)];
        return new AngleRange(lines.Max(angles => angles.Min()) - roll.Mean, lines.Min(angles => angles.Max()) - roll.Mean);
    }

    internal static Level1Geometry Read(ProductRoot product, RollSteering steering, ReadLimits limits)
    {
        SourceElement manifest = product.ReadManifest(limits).Root;
        var identity = Level1Product.Read(manifest);
        string[] listed = [.. manifest.Descendants("fileLocation").Select(link => ManifestLink.Of(link)?.Name ?? "").Where(IsAnnotation)];

        // Some archives rename the annotations and leave the manifest as it was, so the folder decides what is read.
        string[] present = [.. product.FilesIn(AnnotationReader.Folder).Where(IsAnnotation)];
        var reader = new AnnotationReader(product, steering, limits);
        AnnotatedPattern[] patterns =
        [
            .. present
                .SelectMany(name => reader.Read(name, listed.Contains(name)))
                .Where(pattern => pattern.Values.Count > 0)
                .OrderBy(pattern => (pattern.Swath, pattern.Polarisation, pattern.AzimuthTime)),
        ];
        if (patterns.Length == 0)
        {
            (string rule, string text) =
                present.Length == 0
                    ? (PackageRules.MissingFile, "the product has no file in annotation/; it must be a whole SLC or GRD product")
                    : (XmlRules.MissingElement, "no annotation of the product has an <antennaPattern> record, so its geometry is unknown");
            throw new DocumentFormatException(Finding.InFile(product.ManifestPath, rule, text));
        }

        HashSet<string> used = [.. patterns.Select(pattern => pattern.AnnotationFile)];
        string[] expected = [.. listed.Select(ProductNames.LastStep).Distinct()];
        bool areRenamed = used.Count >= expected.Length && !used.Overlaps(expected);
        return new Level1Geometry(identity, patterns, areRenamed ? [] : [.. expected.Except(used).Order(StringComparer.Ordinal)]);
    }

    private static bool IsAnnotation(string name) =>
        name.StartsWith(AnnotationReader.Folder, StringComparison.Ordinal)
        && name.LastIndexOf('/') < AnnotationReader.Folder.Length
        && name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase);
}
