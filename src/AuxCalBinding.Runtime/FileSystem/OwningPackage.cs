using System.Xml;

namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>What a file is to the package around it.</summary>
internal enum PackageRole
{
    /// <summary>The manifest states its size and checksum.</summary>
    Data,

    /// <summary>It is the manifest, an XSD, or another file that the manifest names.</summary>
    Support,

    /// <summary>The manifest is malformed, so it may name any file.</summary>
    Unknown,

    /// <summary>Permission is denied to read the manifest or to follow its references, so it may name any file.</summary>
    Denied,
}

/// <summary>The package that a file belongs to. Every write of a single file asks this guard first.</summary>
/// <param name="Folder">The package's folder.</param>
/// <param name="Manifest">Its manifest, which may be missing.</param>
/// <param name="Role">What the file is to the package.</param>
/// <param name="Name">The manifest's name for the file, if it has one.</param>
internal sealed record OwningPackage(Location Folder, Location Manifest, PackageRole Role, string? Name = null)
{
    private bool IsCertain => Role is PackageRole.Data or PackageRole.Support;

    /// <summary>Finds the package around a file, which need not exist, or around a link that leads to it.</summary>
    public static OwningPackage? Find(Location file, PackageNaming naming) =>
        file.FoldersAround()
            .Select(folder => Examine(folder, file, naming))
            .OfType<OwningPackage>()
            .OrderByDescending(package => package.IsCertain)
            .FirstOrDefault();

    /// <summary>The warning for a file that is written without its manifest.</summary>
    public static Finding StaleManifest(string path, string manifest, PackageRole role)
    {
        string text =
            role == PackageRole.Data
                ? $"'{manifest}' states this file's size and checksum, and is not updated; "
                    + "SafeDocument saves an auxiliary product with its manifest"
                : $"'{manifest}' cannot be read, so any size and checksum that it states for this file are not updated";
        return WriteRules.Warning(path, WriteRules.StaleManifest, text);
    }

    /// <summary>
    /// Guards a plan that writes XML to the file and leaves the manifest as it is. It is refused if it would put another kind of
    /// document in the file's place, and gets a warning if a checksum may go stale.
    /// </summary>
    public WritePlan Guard(WritePlan plan, ReadOnlyMemory<byte> xml)
    {
        Location target = plan.Target;
        if (plan is not (CreateFile or ReplaceFile) || PlainFiles.Holds(target, xml.Span))
        {
            return plan;
        }

        if (plan is ReplaceFile && IsAnotherKind(target, xml))
        {
            string certainty = IsCertain ? "is" : "may be";
            return new Refuse(target, $"it {certainty} another part of a SAFE package, which this would destroy; choose another path");
        }

        return Role == PackageRole.Support
            ? plan
            : plan with { Warnings = [.. plan.Warnings, StaleManifest(target.Given, Manifest.Given, Role)] };
    }

    private static OwningPackage? Examine(Location folder, Location file, PackageNaming naming)
    {
        Location manifest = folder.Below(naming.Manifest);
        bool hasManifest = manifest.Kind == FileKind.File;
        if (!hasManifest && !folder.Name.EndsWith(naming.FolderExtension, StringComparison.Ordinal))
        {
            return null;
        }

        var support = new OwningPackage(folder, manifest, PackageRole.Support);
        if (hasManifest && manifest.IsSameName(file))
        {
            return support;
        }

        OwningPackage? byManifest = hasManifest ? AskManifest(folder, manifest, file) : null;

        // One XSD includes another, so a package needs its XSDs whether or not the manifest names them.
        return byManifest is not { IsCertain: true } && IsSchema(file) ? support : byManifest;
    }

    private static OwningPackage? AskManifest(Location folder, Location manifest, Location file)
    {
        var unknown = new OwningPackage(folder, manifest, PackageRole.Unknown);
        try
        {
            if (ManifestReferences.Read(manifest.Read(ReadLimits.Default)) is not { } references)
            {
                return unknown;
            }

            ManifestReference? match = references
                .OrderByDescending(reference => reference.IsData)
                .FirstOrDefault(reference => LeadsTo(folder, reference.Name, file));
            return match is null ? null : new(folder, manifest, match.IsData ? PackageRole.Data : PackageRole.Support, match.Name);
        }
        catch (DocumentFormatException)
        {
            // The manifest is larger than the limit.
            return unknown;
        }
        catch (UnauthorizedAccessException)
        {
            return unknown with { Role = PackageRole.Denied };
        }
    }

    private static bool LeadsTo(Location folder, string name, Location file)
    {
        try
        {
            return folder.Below(name).IsSameName(file);
        }
        catch (Exception nowhere) when (nowhere is (IOException and not DiskException) or ArgumentException)
        {
            return false;
        }
    }

    private static bool IsSchema(Location file) =>
        file.Kind == FileKind.File
        && Array.Exists([file.Name, file.RealPath], name => name.EndsWith(".xsd", StringComparison.OrdinalIgnoreCase));

    private static string? RootNameOf(Stream xml)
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

    private bool IsAnotherKind(Location target, ReadOnlyMemory<byte> xml)
    {
        using Stream old = target.OpenRead();
        using var next = new MemoryStream(xml.ToArray());
        string? oldRoot = RootNameOf(old);

        // A data file that is too damaged to have a root element may be restored.
        bool mayBeDamagedData = oldRoot is null && Role != PackageRole.Support;
        return !mayBeDamagedData && oldRoot != RootNameOf(next);
    }
}
