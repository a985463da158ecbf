using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Features.Fetching;

/// <summary>The folder that products are fetched into. Files are only ever added to it.</summary>
internal sealed class Destination
{
    private readonly string _folder;
    private readonly ReadLimits _limits;

    /// <exception cref="IOException">Something other than a folder is there.</exception>
    public Destination(string folder, ReadLimits limits)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        (_folder, _limits) = (folder, limits);
        if (Location.Look(folder) is { Kind: not (FileKind.Folder or FileKind.Missing) } other)
        {
            throw new IOException($"Cannot write into '{folder}': '{other.Container.Given}' is no folder.");
        }
    }

    public string PathOf(WantedName name) => Path.Join(_folder, name.Text + ".zip");

    /// <summary>Gives the product's zip, or null if its name is free.</summary>
    /// <exception cref="IOException">Something else has the name.</exception>
    public (SoundPackage Package, ReadOnlyMemory<byte> Zip)? Read(WantedName name)
    {
        var target = Location.Look(PathOf(name));
        try
        {
            if (target.Kind != FileKind.File)
            {
                return target.Kind == FileKind.Missing ? null : throw Taken(name, "it is no file");
            }

            ReadOnlyMemory<byte> zip = target.Read(_limits);
            return (SoundPackage.OfZip(zip, target.Given, name, _limits), zip);
        }
        catch (Exception unsound) when (unsound is InvalidDataException or DocumentFormatException)
        {
            throw Taken(name, (unsound as DocumentFormatException)?.Cause.Message ?? unsound.Message);
        }
    }

    /// <summary>Finds a sound product under its name, as a zip, unpacked or as a TGZ.</summary>
    /// <inheritdoc cref="Read" path="/exception"/>
    public (SoundPackage Package, string Path)? Find(WantedName name)
    {
        if (Read(name) is { } zip)
        {
            return (zip.Package, PathOf(name));
        }

        foreach (string extension in (string[])["", ".TGZ"])
        {
            string path = Path.Join(_folder, name.Text + extension);
            try
            {
                if (Location.Look(path).Kind is FileKind.Folder or FileKind.File)
                {
                    return (SoundPackage.At(path, name, _limits), path);
                }
            }
            catch (Exception unsound) when (unsound is InvalidDataException or IOException or UnauthorizedAccessException)
            {
                // It is not in the zip's way.
            }
        }

        return null;
    }

    /// <summary>Writes the zip. It gives false if the same product is there already, perhaps because another fetch was faster.</summary>
    /// <inheritdoc cref="Read" path="/exception"/>
    public bool Add(WantedName name, SoundPackage package, ReadOnlyMemory<byte> zip, CancellationToken cancellationToken)
    {
        // A write of our own that fails may leave the product there too, but not surely on the disk.
        bool isTaken = false;
        try
        {
            FileWriter.Write(PathOf(name), Plan, cancellationToken: cancellationToken);
            return true;
        }
        catch (IOException) when (isTaken)
        {
            if (Read(name) is not { } there)
            {
                throw;
            }

            return there.Package.IsSameAs(package) ? false : throw Taken(name, "it differs from the archive's, so it may have been edited");
        }

        WritePlan Plan(Location target)
        {
            isTaken = target.Kind != FileKind.Missing;
            return isTaken ? new Refuse(target, "it exists already") : new CreateFile(target, zip);
        }
    }

    private IOException Taken(WantedName name, string cause) =>
        new($"Cannot write '{PathOf(name)}': something else has that name ({cause}). Move it away first.");
}
