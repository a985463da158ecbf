using System.Text;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Publishing;

/// <summary>Decides how a new product is written. Overwriting replaces the files of a product of the same name, and deletes nothing.</summary>
internal sealed class PackPlanner(ProductIdentity identity, IReadOnlyList<PackageFile> files, PackageOptions options, Origin origin)
{
    public WritePlan Plan(Location target)
    {
        WritePlan plan = PlanWithOverwriting(target);
        if (options.Overwrite || target.Kind == FileKind.Missing || target.Inside.Length > 0)
        {
            return plan;
        }

        return new Refuse(target, plan is Refuse other ? $"it exists already: {other.Reason}" : "it exists already; PackageOptions.Overwrite replaces it");
    }

    private static Refuse NotTheSame(Location target) =>
        new(target, "what is there is not a product of that name, and only such a one is overwritten; move it away first");

    private WritePlan PlanWithOverwriting(Location target)
    {
        try
        {
            return target switch
            {
                { Inside.Length: > 0 } => PlainFiles.LackOfFolder(target)!,
                { Kind: FileKind.Missing } => Create(target),
                _ when target.Kind != (options.Zip ? FileKind.File : FileKind.Folder) => NotTheSame(target),
                { Kind: FileKind.File, Status.Length: 0 } => Create(target),
                { Kind: FileKind.Folder } when target.IsEmpty => ReplaceIn(new ProductRoot(new FolderTree(target))),
                _ => new ProductLocator<WritePlan>(ReadLimits.Default, product => Overwrite(target, product), _ => NotTheSame(target)).Open(
                    target
                ),
            };
        }
        catch (DocumentFormatException unreadable)
        {
            // A cut download still shows the name of its first entry. A zip that has its directory may hold more that is sound.
            return
                unreadable.Cause.Rule == ArchiveRules.DamagedArchive
                && !target.EndsAsZip()
                && target.Peek().AsSpan().IndexOf(Encoding.ASCII.GetBytes(identity.Name)) >= 0
                ? Create(target)
                : NotTheSame(target);
        }
    }

    private CreatePackage Create(Location target)
    {
        var plan = new CreatePackage(target, identity.Name, files, identity.Generation);
        return plan with { DataAddress = plan.AddressOf(identity.DataFile) };
    }

    private WritePlan Overwrite(Location target, ProductRoot product)
    {
        bool isSame = NameOf(product) is { } name ? name == identity.Name : product.Contains(identity.DataFile);
        if (!isSame)
        {
            return NotTheSame(target);
        }

        // An archive is made anew only if that loses none of its files.
        bool holdsNothingElse =
            product.Tree is ArchiveTree { Place.Depth: 0 } archive
            && archive.FilesBelow("").All(entry => files.Any(file => product.Prefix + file.Name == entry));
        WritePlan plan = holdsNothingElse ? Create(target) : ReplaceIn(product);
        return plan with { Warnings = origin.FindConflict(target.Given, DataAddressIn(product), ReadPresentData) };

        ReadOnlyMemory<byte> ReadPresentData() =>
            product.Contains(identity.DataFile) ? product.Read(identity.DataFile, ReadLimits.None) : default;
    }

    private WritePlan ReplaceIn(ProductRoot product) => product.PlanToReplace(files) with { DataAddress = DataAddressIn(product) };

    private FileAddress DataAddressIn(ProductRoot product)
    {
        (Location? file, string member) = product.AddressOf(identity.DataFile);
        return new FileAddress(file!, member);
    }

    private string? NameOf(ProductRoot product)
    {
        try
        {
            return new ManifestFile(product.ReadManifest(ReadLimits.Default), identity.Type).Identity?.Name;
        }
        catch (DocumentFormatException unreadable) when (unreadable.Cause.Rule != XmlRules.WrongProduct)
        {
            return null;
        }
    }
}
