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
    /// Writes a product under its conventional name, with a new manifest. It gets the XSDs of the document's package if that has them, and
    /// otherwise the XSDs embedded in this library. The same inputs give the same bytes, and a failure leaves no part of the product
    /// behind.
    /// </summary>
    /// <param name="document">The calibration data to publish.</param>
    /// <param name="manifest">
    /// The new product's identity. If its change description was merely copied from the document's own package, and the data or the
    /// identity has changed, the description is replaced by one that names the product that the values came from. Data from
    /// <see cref="AuxCalSample"/> is marked as synthetic in the manifest.
    /// </param>
    /// <param name="folder">The folder in which the product is written. It is created if it does not exist.</param>
    /// <param name="options">If null, the product is written as a folder, nothing is overwritten, and any error is refused.</param>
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
        using ByteBuffer xml = document.SerializeAllowingErrors(out Finding[] unknownContentFindings);
        var saveOptions = new SaveOptions
        {
            AllowErrors = options.AllowErrors,
            Strict = options.Strict,
            OnWarning = options.OnWarning,
        };
        CheckOptions? checkOptions = options.WantsWarnings ? options.ToCheckOptions() with { Limits = document.Limits } : null;
        var checker = new InputChecker(checkOptions) { NewIdentity = manifest.Identity };
        CheckResult check = checker.CheckUnsavedXml(xml.WrittenMemory);
        SaveRefusedException.ThrowIfErrors(check.Findings, saveOptions);

        bool isSynthetic = AuxCalSample.IsSourceOf(document);
        manifest = manifest with { ChangeDescription = ChooseChangeDescription(document, xml.Written, manifest, isSynthetic) };
        string path = Path.Join(folder, manifest.ProductName + (options.Zip ? ".zip" : ""));
        Finding[] warnings = [];
        if (checkOptions is not null)
        {
            List<Finding> publishingWarnings = FindPublishingWarnings(document, manifest, folder, path, options);
            warnings = SelectWarnings([.. unknownContentFindings, .. check.Findings, .. publishingWarnings], check.Notes, checkOptions);
        }

        PackageFile[] files =
        [
            new(SafeLayout.Manifest, ManifestTemplate.Fill(manifest, xml.Written, isSynthetic, options.Facility)),
            new(manifest.Identity.DataFile, xml.WrittenMemory),
            .. ChooseSchemaFiles(document),
        ];
        var planner = new PackPlanner(manifest.Identity, files, options, document.FileHistory);
        FileWriter.Save(
            path,
            xml.WrittenMemory,
            document.FileHistory,
            target => AddWarnings(planner.Plan(target), warnings),
            saveOptions,
            CancellationToken.None
        );
        return path;
    }

    /// <summary>Returns the warnings that are not ignored, and passes the ignored ones and the notes to the caller's callbacks.</summary>
    private static Finding[] SelectWarnings(Finding[] findings, IReadOnlyList<string> notes, CheckOptions options)
    {
        ILookup<bool, Finding> byIsIgnored = findings.ToLookup(finding => IsWarning(finding) && options.IgnoreList.Accepts(finding));
        var result = new CheckResult([.. byIsIgnored[false]]) { Ignored = [.. byIsIgnored[true]], Notes = notes };
        CheckNotifier.NotifyOfOnlyResult(result, options);
        return [.. result.Findings.Where(IsWarning)];

        static bool IsWarning(Finding finding) => finding.Severity == Severity.Warning;
    }

    private static WritePlan AddWarnings(WritePlan plan, Finding[] warnings) =>
        plan is RefusalPlan ? plan : plan with { Warnings = [.. plan.Warnings, .. warnings] };

    /// <summary>
    /// Keeps a change description that the caller wrote. One that was copied from the source product is not true of a different
    /// product, so it is replaced by "Derived from" and the name of the product that the values came from.
    /// </summary>
    private static string? ChooseChangeDescription(
        AuxCalDocument document,
        ReadOnlySpan<byte> xml,
        AuxCalManifest manifest,
        bool isSynthetic
    )
    {
        string? description = manifest.ChangeDescription;
        bool isStale = false;
        if (document.Manifest is { } source)
        {
            bool isCopied = description is not null && description == source.ChangeDescription;
            isStale = isCopied && (manifest != source || document.Package!.Manifest!.Verify(xml).Count > 0);
            if (isStale || description == DescribeDerivation(source))
            {
                description = DescribeDerivation(document.ValuesSource ?? source);
            }
        }

        bool needsSampleNotice = isSynthetic && (isStale || description is null);
        return needsSampleNotice ? $"{description} {AuxCalSample.Notice}".TrimStart() : description;

        string? DescribeDerivation(AuxCalManifest from) => from.Successor(manifest.Generation).ChangeDescription;
    }

    private static List<Finding> FindPublishingWarnings(
        AuxCalDocument document,
        AuxCalManifest manifest,
        string folder,
        string path,
        PackageOptions options
    )
    {
        List<Finding> warnings = [.. PublishingRules.Apply(document, manifest, folder, path)];
        if (document.Package is { IsDamaged: true } source)
        {
            string sourceName = source.Manifest!.Identity?.Name ?? source.Path;
            warnings.Add(new SaveWarningBuilder(path, sourceName, options.Strict).BuildChecksumRenewed(source.Manifest));
        }

        return warnings;
    }

    /// <summary>
    /// Returns the XSDs of the document's package if it has both required ones, and otherwise the embedded XSDs. The two sets are never
    /// mixed, because a mixture might not compile.
    /// </summary>
    private static IEnumerable<PackageFile> ChooseSchemaFiles(AuxCalDocument document)
    {
        string[] requiredNames = [AuxCalSchema.MainXsdName, AuxCalSchema.TypesXsdName];
        PackageFile[] sourceSchemas =
        [
            .. (document.Package?.OtherFiles ?? []).Where(file =>
                file.Name.StartsWith(SafeLayout.SupportFolder, StringComparison.Ordinal)
                && file.Name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase)
            ),
        ];
        return requiredNames.All(name => sourceSchemas.Any(file => file.Name == SafeLayout.SupportFolder + name))
            ? sourceSchemas.OrderBy(file => file.Name, StringComparer.Ordinal)
            : requiredNames.Select(name => new PackageFile(SafeLayout.SupportFolder + name, document.Schema.ReadXsd(name)));
    }
}
