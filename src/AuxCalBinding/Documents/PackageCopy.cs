using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Documents;

/// <summary>Plans a copy of the package that a document came from, with the document as its data.</summary>
internal static class PackageCopy
{
    public static bool IsNamedAsFolder(Location target) => target.Name.EndsWith(ProductNames.Extension, StringComparison.Ordinal);

    public static WritePlan Plan(Outgoing document, Location target, bool isStrict)
    {
        if (document.Package is not { Manifest: { Identity: { } identity } manifest } source)
        {
            return new Refuse(target, $"a package needs a manifest, and this document has none; {document.Remedy}, or save it as .xml");
        }

        if (ProductNames.Parse(target.Name, identity.Mission) is { } named && named != identity.Name)
        {
            return new Refuse(target, $"the name contradicts the manifest of {identity.Name}; {document.Remedy}");
        }

        if ((PlainFiles.LackOfFolder(target) ?? Obstacle(target)) is { } refusal)
        {
            return refusal;
        }

        ReadOnlyMemory<byte> xml = document.Xml;
        PackageFile[] files = [new(SafeLayout.Manifest, manifest.WithData(xml.Span)), new(source.DataName, xml), .. source.OtherFiles];
        var created = new CreatePackage(target, ProductNames.FolderOf(identity, source.DataName), files, identity.Generation);
        WritePlan plan = target.Kind == FileKind.Folder ? new FolderTree(target).PlanToReplace(files) : created;
        var warnings = new SaveWarnings(target.Given, identity.Name, isStrict);
        bool isUnedited = manifest.Verify(xml.Span).Count == 0;
        List<Finding> ofData = isUnedited ? [] : warnings.OfCopy(document, manifest);
        return plan with { DataAddress = created.AddressOf(source.DataName), Warnings = [.. ofData, .. warnings.OfOmittedFiles(source)] };
    }

    private static Refuse? Obstacle(Location target) =>
        (target.Kind, IsNamedAsFolder(target)) switch
        {
            (FileKind.Folder, false) => new(target, "it is a folder"),
            (FileKind.File or FileKind.Stream, true) => new(target, "it is a file, and a package of that name is a folder"),
            (FileKind.File, false) when target.Status.Length > 0 => new(
                target,
                "it is no archive that can be updated, and this would destroy it; move it away or choose another path"
            ),
            _ => null,
        };
}
