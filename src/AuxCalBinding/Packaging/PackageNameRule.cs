using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Packaging;

/// <summary>
/// Checks that the names of a product's folder, archive and data file agree with its manifest. Only names that follow the naming convention
/// are checked, because any other name makes no claim about the product.
/// </summary>
internal static class PackageNameRule
{
    // The parts of a name such as S1A_AUX_CAL_V20190228T092500_G20210104T141310.
    private static readonly (string Label, Range Range)[] NameParts =
    [
        ("mission", 0..3),
        ("product type", 4..11),
        ("validity", 13..28),
        ("generation", 30..45),
    ];

    public static IEnumerable<Finding> Apply(ProductRoot product, AuxiliaryManifest manifest)
    {
        if (manifest is not { ProductName: { } expectedName, Type: { } type })
        {
            // A manifest of AUX_TEC or AUX_TRO states only the product type, so only the type can be compared.
            string? typeInName = manifest.Xml.TypeInPackageName;
            if (MultiMissionTypes.HasNoIdentity(manifest.Type) && typeInName is not null && typeInName != manifest.Type)
            {
                string message = $"the package is named as {typeInName}, but by its manifest it is {manifest.Type}";
                yield return manifest.Xml.Root.CreateFinding(PackageRules.NameMismatch, message);
            }

            yield break;
        }

        string? folderName = ParseName(product.FolderName);
        string? archiveName = ParseName(product.ArchiveName ?? "");
        if (folderName is not null && folderName != expectedName)
        {
            yield return CreateMismatch("folder", folderName, Severity.Error);
        }

        // If the user named a folder around the product, they may have meant one of the archives beside the product.
        string[] otherArchives =
        [
            .. product.NamesInParentFolder.Where(name =>
                ProductNames.IsProductArchive(name)
                && !ProductNames.IsOtherProductType(name, type)
                && ProductNames.Parse(name) != expectedName
            ),
        ];
        if (otherArchives.Length > 0)
        {
            string message =
                $"this is the folder's only unpacked product, but it also holds {MessageText.FormatCount(otherArchives.Length, "archived product")}, "
                + $"such as {MessageText.ToPrintableLine(otherArchives[0])}; name the one that you mean";
            yield return manifest.Xml.Root.CreateFinding(PackageRules.SeveralProducts, message, Severity.Warning);
        }

        // A wrong archive name is only a warning if the folder inside has a conventional name, because unpacking keeps only the folder's
        // name.
        if (archiveName is not null && archiveName != folderName && archiveName != expectedName)
        {
            yield return CreateMismatch("archive", archiveName, folderName is null ? Severity.Error : Severity.Warning);
        }

        if (
            manifest is { Identity: { } identity, DataLink: { Name: { } dataName } link }
            && dataName != identity.DataFile
            && IsDataFileOfAnyMission(dataName, identity.Type)
        )
        {
            yield return link.Element.CreateFinding(
                PackageRules.NameMismatch,
                $"found the data file {dataName}, expected {identity.DataFile}; it may be for another satellite",
                Severity.Warning
            );
        }

        string? ParseName(string name) =>
            manifest.Identity is { } statedIdentity
                ? ProductNames.Parse(name, statedIdentity.Mission)
                : ProductNames.ParseForAnyMission(name);

        Finding CreateMismatch(string kind, string name, Severity severity)
        {
            string differingParts = string.Join(
                " and ",
                NameParts.Where(part => name[part.Range] != expectedName[part.Range]).Select(part => part.Label)
            );
            string message = $"the {kind} is named {name}, but by its manifest it is {expectedName}; they differ in {differingParts}";
            return manifest.Xml.Root.CreateFinding(PackageRules.NameMismatch, message, severity);
        }
    }

    private static bool IsDataFileOfAnyMission(string dataName, string productType) =>
        Enum.GetValues<Mission>().Any(mission => ProductNames.GetDataFileName(mission, productType) == dataName);
}
