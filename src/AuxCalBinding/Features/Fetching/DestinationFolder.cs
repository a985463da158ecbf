using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Fetching;

/// <summary>The folder that products are fetched into. Files are only ever added to it, and never replaced or deleted.</summary>
internal sealed class DestinationFolder
{
    // Besides a zip, a product that is already in the folder may be a SAFE folder or a TGZ.
    private static readonly string[] OtherExtensions = ["", ".TGZ"];

    private readonly string _folder;
    private readonly ReadLimits _limits;

    /// <exception cref="IOException">The path exists, but is not a folder.</exception>
    public DestinationFolder(string folder, ReadLimits limits)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        _folder = folder;
        _limits = limits;
        var location = ResolvedPath.Resolve(folder);
        if (location.Kind is not (FileKind.Folder or FileKind.Missing))
        {
            throw new IOException($"Cannot write into '{folder}': '{location.FileOnDisk.DisplayPath}' is no folder.");
        }
    }

    public string GetZipPath(ParsedProductName name) => Path.Join(_folder, name.FullName + ".zip");

    /// <summary>Reads and verifies the product's zip in the folder, or returns null if nothing has that name.</summary>
    /// <exception cref="IOException">Something other than a valid zip of the product has the zip's name.</exception>
    public (VerifiedPackage Package, ReadOnlyMemory<byte> Zip)? ReadZip(ParsedProductName name)
    {
        var target = ResolvedPath.Resolve(GetZipPath(name));
        if (target.Kind == FileKind.Missing)
        {
            return null;
        }

        if (target.Kind != FileKind.File)
        {
            throw CreateNameInUseException(name, "it is not a file");
        }

        try
        {
            ReadOnlyMemory<byte> zip = target.ReadAllBytes(_limits);
            return (VerifiedPackage.FromZip(zip, target.DisplayPath, name, _limits), zip);
        }
        catch (Exception invalid) when (invalid is InvalidDataException or DocumentFormatException)
        {
            throw CreateNameInUseException(name, (invalid as DocumentFormatException)?.Cause.Message ?? invalid.Message);
        }
    }

    /// <summary>Finds a valid copy of the product under its conventional name, as a zip, a SAFE folder or a TGZ, or returns null.</summary>
    /// <inheritdoc cref="ReadZip" path="/exception"/>
    public (VerifiedPackage Package, string Path)? Find(ParsedProductName name)
    {
        if (ReadZip(name) is { } zip)
        {
            return (zip.Package, GetZipPath(name));
        }

        foreach (string extension in OtherExtensions)
        {
            string path = Path.Join(_folder, name.FullName + extension);
            try
            {
                if (ResolvedPath.Resolve(path).Kind is FileKind.Folder or FileKind.File)
                {
                    return (VerifiedPackage.FromPath(path, name, _limits), path);
                }
            }
            catch (Exception failure) when (failure is InvalidDataException or IOException or UnauthorizedAccessException)
            {
                // A damaged folder or TGZ is ignored, because the zip can still be downloaded beside it.
            }
        }

        return null;
    }

    /// <summary>
    /// Writes the zip and returns true, or returns false if the same product is already there, perhaps because another fetch was faster.
    /// </summary>
    /// <inheritdoc cref="ReadZip" path="/exception"/>
    public bool WriteIfAbsent(
        ParsedProductName name,
        VerifiedPackage package,
        ReadOnlyMemory<byte> zip,
        CancellationToken cancellationToken
    )
    {
        // Only a file that was there before the write may count as present. A write that fails can leave the product behind too, but
        // without any guarantee that it has reached the disk.
        bool existedBeforeWrite = false;
        try
        {
            FileWriter.Write(GetZipPath(name), PlanWrite, cancellationToken: cancellationToken);
            return true;
        }
        catch (IOException) when (existedBeforeWrite)
        {
            if (ReadZip(name) is not { } existing)
            {
                throw;
            }

            if (!existing.Package.HasSameContentAs(package))
            {
                throw CreateNameInUseException(name, "it differs from the archive's, so it may have been edited");
            }

            return false;
        }

        WritePlan PlanWrite(ResolvedPath target)
        {
            existedBeforeWrite = target.Kind != FileKind.Missing;
            return existedBeforeWrite ? new RefusalPlan(target, "it exists already") : new CreateFilePlan(target, zip);
        }
    }

    private IOException CreateNameInUseException(ParsedProductName name, string cause) =>
        new($"Cannot write '{GetZipPath(name)}': something else has that name ({cause}). Move it away first.");
}
