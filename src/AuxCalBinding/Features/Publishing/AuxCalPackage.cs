using AuxCalBinding.Documents;
using AuxCalBinding.Features.Checking;
using AuxCalBinding.Features.Publishing;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>Publishes a document as a SAFE product.</summary>
public static class AuxCalPackage
{
    /// <summary>
    /// Writes a product under its conventional name, with a manifest and the XSDs of the document's package, or else ours.
    /// The same inputs give the same bytes, and a failure leaves no part of it behind.
    /// </summary>
    /// <param name="document">The data.</param>
    /// <param name="manifest">
    /// The new product's identity. If it has the description of the document's own package, that gives way to one that names the
    /// product which the values came from. Data from <see cref="AuxCalSample"/> is marked as synthetic in the manifest.
    /// </param>
    /// <param name="folder">Where to put it. The folder is made if need be.</param>
    /// <param name="options">Null writes a folder, replaces nothing and allows no error.</param>
    /// <returns>The product's path.</returns>
    /// <exception cref="SaveRefusedException">
    /// The document has an error, even one that it was loaded with, or a strict write has a warning.
    /// </exception>
    /// <exception cref="IOException">The product exists already, or cannot be written.</exception>
    /// <exception cref="UnauthorizedAccessException">The folder may not be written.</exception>
    public static string Write(AuxCalDocument document, AuxCalManifest manifest, string folder, PackageOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        ArgumentNullException.ThrowIfNull(manifest);
        ArgumentException.ThrowIfNullOrEmpty(folder);
        options ??= new PackageOptions();
        using ByteBuffer xml = document.SerialiseDespiteErrors(out Finding[] ofUnknownContent);
        var terms = new SaveOptions
        {
            AllowErrors = options.AllowErrors,
            Strict = options.Strict,
            OnWarning = options.OnWarning,
        };
        bool wantsWarnings = options.Strict || options.OnWarning is not null;
        CheckOptions? checks = wantsWarnings
            ? new()
            {
                Plausibility = true,
                Against = options.Against,
                ToleranceDb = options.ToleranceDb,
            }
            : null;
        IReadOnlyList<Finding> findings = new InputChecker(checks) { NewIdentity = manifest.Identity }.CheckWritten(xml.WrittenMemory);
        SaveRefusedException.ThrowIfAny(findings, terms);

        bool isSynthetic = AuxCalSample.IsSourceOf(document);
        manifest = manifest with { ChangeDescription = Describe(document, xml.Written, manifest, isSynthetic) };
        string path = Path.Join(folder, manifest.ProductName + (options.Zip ? ".zip" : ""));
        IEnumerable<Finding> ofData = ofUnknownContent.Concat(findings).Where(finding => finding.Severity == Severity.Warning);
        Finding[] warnings = wantsWarnings ? [.. ofData, .. Warnings(document, manifest, folder, path, options)] : [];
        PackageFile[] files =
        [
            new(SafeLayout.Manifest, ManifestTemplate.Fill(manifest, xml.Written, isSynthetic, options.Facility)),
            new(manifest.Identity.DataFile, xml.WrittenMemory),
            .. SupportFiles(document),
        ];
        var planner = new PackPlanner(manifest.Identity, files, options, document.Origin);
        FileWriter.Save(
            path,
            xml.WrittenMemory,
            document.Origin,
            target => planner.Plan(target) is var plan && plan is Refuse ? plan : plan with { Warnings = [.. plan.Warnings, .. warnings] },
            terms,
            CancellationToken.None
        );
        return path;
    }

    // The caller's own words stay as they are, but the source's are not true of another product.
    private static string? Describe(AuxCalDocument document, ReadOnlySpan<byte> xml, AuxCalManifest manifest, bool isSynthetic)
    {
        bool isStale =
            document.Manifest is { ChangeDescription: { } old } source
            && manifest.ChangeDescription == old
            && (manifest != source || document.Package!.Manifest!.Verify(xml).Count > 0);
        bool namesSource = isStale || (document.Manifest is { } own && manifest.ChangeDescription == Derivation(own));
        string? text = namesSource ? Derivation(document.ValuesSource ?? document.Manifest!) : manifest.ChangeDescription;
        return isSynthetic && (isStale || text is null) ? $"{text} {AuxCalSample.Notice}".TrimStart() : text;

        string? Derivation(AuxCalManifest from) => from.Successor(manifest.Generation).ChangeDescription;
    }

    private static IEnumerable<Finding> Warnings(
        AuxCalDocument document,
        AuxCalManifest manifest,
        string folder,
        string path,
        PackageOptions options
    ) =>
        PublishingRules
            .Apply(document, manifest, folder, path)
            .Concat(
                document.Package is { IsDamaged: true } source
                    ? [new SaveWarnings(path, source.Manifest!.Identity?.Name ?? source.Path, options.Strict).ChecksumRenewed(source.Manifest)]
                    : []
            );

    // Half of one set and half of another might not compile.
    private static IEnumerable<PackageFile> SupportFiles(AuxCalDocument document)
    {
        string[] needed = [AuxCalSchema.MainFile, AuxCalSchema.TypesFile];
        PackageFile[] theirs =
        [
            .. (document.Package?.OtherFiles ?? []).Where(file =>
                file.Name.StartsWith(SafeLayout.SupportFolder, StringComparison.Ordinal)
                && file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase)
            ),
        ];
        return needed.All(name => theirs.Any(file => file.Name == SafeLayout.SupportFolder + name))
            ? theirs.OrderBy(file => file.Name, StringComparer.Ordinal)
            : needed.Select(name => new PackageFile(SafeLayout.SupportFolder + name, document.Schema.ReadFile(name)));
    }
}
