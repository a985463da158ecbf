using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>Plans a new copy of the package that a document was loaded from, with the document as its data file.</summary>
internal static class PackageCopyPlanner
{
    /// <summary>Whether the target's name ends in .SAFE.</summary>
    public static bool HasPackageFolderName(ResolvedPath target) => target.Name.EndsWith(ProductNames.Extension, StringComparison.Ordinal);

    public static WritePlan Plan(SaveRequest request, ResolvedPath target, bool isStrict)
    {
        if (request.Package is not { Manifest: { Identity: { } identity } manifest } source)
        {
            string reason = $"a package needs a manifest, and this document has none; {request.NewProductAdvice}, or save it as .xml";
            return new RefusalPlan(target, reason);
        }

        if (ProductNames.Parse(target.Name, identity.Mission) is { } productName && productName != identity.Name)
        {
            return new RefusalPlan(target, $"the name contradicts the manifest of {identity.Name}; {request.NewProductAdvice}");
        }

        if ((StandaloneFilePlanner.RefuseIfFolderIsMissing(target) ?? RefuseIfOccupied(target)) is { } refusal)
        {
            return refusal;
        }

        ReadOnlyMemory<byte> xml = request.Xml;
        PackageFile[] files =
        [
            new(SafeLayout.Manifest, manifest.UpdateSizeAndChecksum(xml.Span)),
            new(source.DataName, xml),
            .. source.OtherFiles,
        ];
        var newPackage = new CreatePackagePlan(target, ProductNames.GetFolderName(identity, source.DataName), files, identity.Generation);

        // A folder that exists here is empty, and is filled rather than created.
        WritePlan plan = target.Kind == FileKind.Folder ? new FolderTree(target).PlanReplacement(files) : newPackage;
        var warnings = new SaveWarningBuilder(target.DisplayPath, identity.Name, isStrict);
        bool matchesManifest = manifest.Verify(xml.Span).Count == 0;
        List<Finding> dataWarnings = matchesManifest ? [] : warnings.BuildForCopy(request, manifest);
        return plan with
        {
            DataAddress = newPackage.GetAddress(source.DataName),
            Warnings = [.. dataWarnings, .. warnings.BuildForOmittedFiles(source)],
        };
    }

    private static RefusalPlan? RefuseIfOccupied(ResolvedPath target)
    {
        if (HasPackageFolderName(target))
        {
            return target.Kind is FileKind.File or FileKind.Stream
                ? new RefusalPlan(target, "it is a file, and a package of that name is a folder")
                : null;
        }

        if (target.Kind == FileKind.Folder)
        {
            return new RefusalPlan(target, "it is a folder");
        }

        if (target.Kind == FileKind.File && target.Status.Length > 0)
        {
            const string Reason =
                "it is not an archive that can be updated, and this would destroy it; move it away or choose another path";
            return new RefusalPlan(target, Reason);
        }

        return null;
    }
}
