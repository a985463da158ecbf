using System.Xml;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>
/// The package folder that a file belongs to. Every write of a single file looks for one first, so that it does not damage a package.
/// </summary>
/// <param name="Folder">The package's folder.</param>
/// <param name="Manifest">The package's manifest, which may be missing.</param>
/// <param name="Role">The file's role in the package.</param>
/// <param name="NameInManifest">The path by which the manifest refers to the file, if it does.</param>
internal sealed record OwningPackage(ResolvedPath Folder, ResolvedPath Manifest, PackageRole Role, string? NameInManifest = null)
{
    private bool IsRoleKnown => Role is PackageRole.Data or PackageRole.Support;

    /// <summary>Finds the package around a file, or around a link that leads to it. The file need not exist.</summary>
    public static OwningPackage? Find(ResolvedPath file, PackageNaming naming) =>
        file.EnumeratePossiblePackageFolders()
            .Select(folder => InspectFolder(folder, file, naming))
            .OfType<OwningPackage>()
            .OrderByDescending(package => package.IsRoleKnown)
            .FirstOrDefault();

    /// <summary>Creates the warning for a file that is written while its manifest is not updated.</summary>
    public static Finding CreateStaleManifestWarning(string path, string manifestPath, PackageRole role)
    {
        string message =
            role == PackageRole.Data
                ? $"'{manifestPath}' states this file's size and checksum, and is not updated; "
                    + "SafeDocument saves an auxiliary product with its manifest"
                : $"'{manifestPath}' cannot be read, so any size and checksum that it states for this file are not updated";
        return WriteRules.CreateWarning(path, WriteRules.StaleManifest, message);
    }

    /// <summary>
    /// Checks a plan that writes XML to the file without updating the manifest. Returns a refusal if the plan would replace another
    /// kind of document. Otherwise returns the plan, with a warning if a checksum may become stale.
    /// </summary>
    public WritePlan CheckPlan(WritePlan plan, ReadOnlyMemory<byte> xml)
    {
        ResolvedPath target = plan.Target;
        if (plan is not (CreateFilePlan or ReplaceFilePlan) || HasContent(target, xml.Span))
        {
            return plan;
        }

        if (plan is ReplaceFilePlan && HoldsOtherKindOfDocument(target, xml))
        {
            string verb = IsRoleKnown ? "is" : "may be";
            return new RefusalPlan(target, $"it {verb} another part of a SAFE package, which this would destroy; choose another path");
        }

        if (Role == PackageRole.Support)
        {
            return plan;
        }

        return plan with
        {
            Warnings = [.. plan.Warnings, CreateStaleManifestWarning(target.DisplayPath, Manifest.DisplayPath, Role)],
        };
    }

    /// <summary>Returns null if the folder is not a package, or if the file is not part of it.</summary>
    private static OwningPackage? InspectFolder(ResolvedPath folder, ResolvedPath file, PackageNaming naming)
    {
        ResolvedPath manifest = folder.ResolveChild(naming.ManifestFileName);
        bool hasManifest = manifest.Kind == FileKind.File;
        if (!hasManifest && !folder.Name.EndsWith(naming.FolderExtension, StringComparison.Ordinal))
        {
            return null;
        }

        var asSupportFile = new OwningPackage(folder, manifest, PackageRole.Support);
        if (hasManifest && manifest.IsSameDirectoryEntry(file))
        {
            return asSupportFile;
        }

        OwningPackage? fromManifest = hasManifest ? FindInManifest(folder, manifest, file) : null;
        if (fromManifest is { IsRoleKnown: true })
        {
            return fromManifest;
        }

        // One XSD includes another, so a package needs its XSDs whether or not the manifest refers to them.
        return IsSchemaFile(file) ? asSupportFile : fromManifest;
    }

    private static OwningPackage? FindInManifest(ResolvedPath folder, ResolvedPath manifest, ResolvedPath file)
    {
        try
        {
            List<ManifestReference>? references = ManifestReferenceReader.Read(manifest.ReadAllBytes(ReadLimits.Default));
            if (references is null)
            {
                return new OwningPackage(folder, manifest, PackageRole.Unknown);
            }

            ManifestReference? match = references
                .OrderByDescending(reference => reference.IsData)
                .FirstOrDefault(reference => ResolvesTo(folder, reference.Name, file));
            if (match is null)
            {
                return null;
            }

            return new OwningPackage(folder, manifest, match.IsData ? PackageRole.Data : PackageRole.Support, match.Name);
        }
        catch (DocumentFormatException)
        {
            // The manifest is larger than the limit.
            return new OwningPackage(folder, manifest, PackageRole.Unknown);
        }
        catch (UnauthorizedAccessException)
        {
            return new OwningPackage(folder, manifest, PackageRole.AccessDenied);
        }
    }

    private static bool ResolvesTo(ResolvedPath folder, string relativePath, ResolvedPath file)
    {
        try
        {
            return folder.ResolveChild(relativePath).IsSameDirectoryEntry(file);
        }
        catch (Exception exception) when (exception is (IOException and not DiskException) or ArgumentException)
        {
            // The reference is not a valid path, so it leads to no file.
            return false;
        }
    }

    private static bool IsSchemaFile(ResolvedPath file) =>
        file.Kind == FileKind.File
        && Array.Exists([file.Name, file.RealPath], name => name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase));

    private static bool HasContent(ResolvedPath file, ReadOnlySpan<byte> content) =>
        file.Kind == FileKind.File
        && file.Status.Length == content.Length
        && file.ReadAllBytes(ReadLimits.None).Span.SequenceEqual(content);

    private static string? ReadRootName(Stream xml)
    {
        try
        {
            using var reader = XmlReader.Create(xml, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore });
            return reader.MoveToContent() == XmlNodeType.Element ? reader.LocalName : null;
        }
        catch (XmlException)
        {
            return null;
        }
    }

    private bool HoldsOtherKindOfDocument(ResolvedPath target, ReadOnlyMemory<byte> xml)
    {
        using Stream existingXml = target.OpenRead();
        using var newXml = new MemoryStream(xml.ToArray());
        string? existingRoot = ReadRootName(existingXml);

        // A save may restore a data file that is too damaged to have a root element.
        bool mayBeDamagedData = existingRoot is null && Role != PackageRole.Support;
        return !mayBeDamagedData && existingRoot != ReadRootName(newXml);
    }
}
