using System.Text;
using AuxCalBinding.Packaging;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Packaging.Storage;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Publishing;

/// <summary>
/// Plans how a new product is written to its target. Overwriting replaces the files of a product of the same name, and never deletes other
/// files.
/// </summary>
internal sealed class PackPlanner(ProductIdentity identity, IReadOnlyList<PackageFile> files, PackageOptions options, FileHistory history)
{
    public WritePlan Plan(ResolvedPath target)
    {
        WritePlan plan = PlanWithOverwriting(target);
        if (options.Overwrite || target.Kind == FileKind.Missing || target.PathInArchive.Length > 0)
        {
            return plan;
        }

        // The message suggests overwriting only if that would succeed.
        string reason = plan is RefusalPlan refusal
            ? $"it exists already: {refusal.Reason}"
            : "it exists already; PackageOptions.Overwrite replaces it";
        return new RefusalPlan(target, reason);
    }

    private static RefusalPlan RefuseOtherContent(ResolvedPath target) =>
        new(target, "what is there is not a product of that name, and nothing else is ever overwritten; move it away first");

    private WritePlan PlanWithOverwriting(ResolvedPath target)
    {
        bool leadsThroughFile = target.PathInArchive.Length > 0;
        if (leadsThroughFile)
        {
            return StandaloneFilePlanner.RefuseIfFolderIsMissing(target)!;
        }

        if (target.Kind == FileKind.Missing)
        {
            return PlanNewPackage(target);
        }

        FileKind expectedKind = options.Zip ? FileKind.File : FileKind.Folder;
        return target.Kind == expectedKind ? PlanForExistingTarget(target) : RefuseOtherContent(target);
    }

    private WritePlan PlanForExistingTarget(ResolvedPath target)
    {
        try
        {
            if (target is { Kind: FileKind.File, Status.Length: 0 })
            {
                return PlanNewPackage(target);
            }

            if (target.Kind == FileKind.Folder && target.IsEmptyFolder)
            {
                return PlanToReplaceFiles(new ProductRoot(new FolderTree(target)));
            }

            var locator = new ProductLocator<WritePlan>(
                ReadLimits.Default,
                onProduct: product => PlanOverwrite(target, product),
                onFile: _ => RefuseOtherContent(target)
            );
            return locator.Open(target);
        }
        catch (DocumentFormatException unreadable)
        {
            bool canBeReplaced = unreadable.Cause.Rule == ArchiveRules.DamagedArchive && IsTruncatedZipOfProduct(target);
            return canBeReplaced ? PlanNewPackage(target) : RefuseOtherContent(target);
        }
    }

    // A truncated download still begins with the name of its first entry. A damaged zip that has its central directory does not
    // count, because other files in it may still be readable.
    private bool IsTruncatedZipOfProduct(ResolvedPath target) =>
        !target.HasZipEndRecord() && target.ReadFirstBytes().AsSpan().IndexOf(Encoding.ASCII.GetBytes(identity.Name)) >= 0;

    private CreatePackagePlan PlanNewPackage(ResolvedPath target)
    {
        var plan = new CreatePackagePlan(target, identity.Name, files, identity.Generation);
        return plan with { DataAddress = plan.GetAddress(identity.DataFile) };
    }

    private WritePlan PlanOverwrite(ResolvedPath target, ProductRoot product)
    {
        bool isSameProduct = ReadProductName(product) is { } name ? name == identity.Name : product.Contains(identity.DataFile);
        return isSameProduct ? PlanOverwriteOfSameProduct(target, product) : RefuseOtherContent(target);
    }

    private WritePlan PlanOverwriteOfSameProduct(ResolvedPath target, ProductRoot product)
    {
        // An archive is replaced as a whole only if that loses none of its files.
        bool holdsNothingElse =
            product.Tree is ArchiveTree { ArchiveLocation.Depth: 0 } archive
            && archive.ListFilesRecursively("").All(entry => files.Any(file => product.Prefix + file.Name == entry));
        WritePlan plan = holdsNothingElse ? PlanNewPackage(target) : PlanToReplaceFiles(product);
        return plan with { Warnings = history.FindConflict(target.DisplayPath, GetDataAddress(product), ReadExistingData) };

        ReadOnlyMemory<byte> ReadExistingData() =>
            product.Contains(identity.DataFile) ? product.Read(identity.DataFile, ReadLimits.None) : default;
    }

    private WritePlan PlanToReplaceFiles(ProductRoot product) =>
        product.PlanReplacement(files) with
        {
            DataAddress = GetDataAddress(product),
        };

    private FileAddress GetDataAddress(ProductRoot product)
    {
        (ResolvedPath? file, string member) = product.GetAddress(identity.DataFile);
        return new FileAddress(file!, member);
    }

    private string? ReadProductName(ProductRoot product)
    {
        try
        {
            return new AuxiliaryManifest(product.ReadManifest(ReadLimits.Default), identity.Type).Identity?.Name;
        }
        catch (DocumentFormatException unreadable) when (unreadable.Cause.Rule != XmlRules.WrongProduct)
        {
            return null;
        }
    }
}
