namespace AuxCalBinding.Packaging.Storage;

/// <summary>Reads a new archive back before it is given its name.</summary>
internal static class ArchiveProof
{
    /// <param name="written">The new archive.</param>
    /// <param name="files">What it must hold.</param>
    /// <param name="original">The archive whose other entries it must have kept, if any.</param>
    public static void Verify(Stream written, IReadOnlyList<PackageFile> files, ArchiveTree? original)
    {
        const string Refusal = "the new archive does not read back as it was written";
        try
        {
            using ArchiveTree archive = ArchiveTree.Open(written, new ArchivePlace(null), ReadLimits.None);
            if (
                !files.All(file =>
                    archive.Contains(file.Name) && archive.Read(file.Name, ReadLimits.None).Span.SequenceEqual(file.Content.Span)
                )
                || original?.IsKeptIn(archive, files.Select(file => file.Name).ToHashSet()) == false
            )
            {
                throw new IOException(Refusal);
            }
        }
        catch (DocumentFormatException unreadable)
        {
            throw new IOException(Refusal, unreadable);
        }
    }
}
