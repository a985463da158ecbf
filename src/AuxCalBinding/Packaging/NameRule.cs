using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Packaging;

/// <summary>
/// The conventional names on the way to a product agree with its manifest. Any other name says nothing, and so cannot contradict it.
/// </summary>
internal static class NameRule
{
    private static readonly (string Part, Range Letters)[] Parts =
    [
        ("mission", 0..3),
        ("product type", 4..11),
        ("validity", 13..28),
        ("generation", 30..45),
    ];

    public static IEnumerable<Finding> Apply(ProductRoot product, ManifestFile manifest)
    {
        if (manifest is not { ProductName: { } stated, Type: { } type })
        {
            // AUX_TEC and AUX_TRO state no more than their type.
            if (MultiMissionTypes.HasNoIdentity(manifest.Type) && manifest.Xml.TypeInPackageName is { } named && named != manifest.Type)
            {
                string text = $"the package is named as {named}, but by its manifest it is {manifest.Type}";
                yield return manifest.Xml.Root.Finding(PackageRules.NameMismatch, text);
            }

            yield break;
        }

        string? folder = Parse(product.FolderName);
        string? archive = Parse(product.ArchiveName ?? "");
        if (folder is not null && folder != stated)
        {
            yield return Mismatch("folder", folder, Severity.Error);
        }

        string[] others =
        [
            .. product.Neighbours.Where(name =>
                ProductNames.IsArchiveOfProduct(name)
                && !ProductNames.IsOfAnotherType(name, type)
                && ProductNames.Parse(name) != stated
            ),
        ];
        if (others.Length > 0)
        {
            string text =
                $"this is the folder's only unpacked product, but it also holds {Wording.Count(others.Length, "packed one")}, "
                + $"such as {Wording.OneLine(others[0])}; name the one that you mean";
            yield return manifest.Xml.Root.Finding(PackageRules.SeveralProducts, text, Severity.Warning);
        }

        // An archive's name is gone once it is unpacked, if the folder inside has one of its own.
        if (archive is not null && archive != folder && archive != stated)
        {
            yield return Mismatch("archive", archive, folder is null ? Severity.Error : Severity.Warning);
        }

        if (
            manifest is { Identity: { } identity, DataLink: { Name: { } data } link }
            && Enum.GetValues<Mission>().Any(other => other != identity.Mission && ProductNames.DataFile(other, identity.Type) == data)
        )
        {
            yield return link.Element.Finding(
                PackageRules.NameMismatch,
                $"found the data file {data}, expected {identity.DataFile}; it may be for another satellite",
                Severity.Warning
            );
        }

        string? Parse(string name) => manifest.Identity is { } own ? ProductNames.Parse(name, own.Mission) : ProductNames.Parse(name);

        Finding Mismatch(string kind, string name, Severity severity)
        {
            string parts = string.Join(
                " and ",
                Parts.Where(part => name[part.Letters] != stated[part.Letters]).Select(part => part.Part)
            );
            string text = $"the {kind} is named {name}, but by its manifest it is {stated}; they differ in {parts}";
            return manifest.Xml.Root.Finding(PackageRules.NameMismatch, text, severity);
        }
    }
}
