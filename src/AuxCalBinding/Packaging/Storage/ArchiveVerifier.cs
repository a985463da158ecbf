namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// Reads a newly written archive back before it replaces the target, so that a faulty write never destroys the old archive.
/// </summary>
internal static class ArchiveVerifier
{
    /// <summary>Throws an <see cref="IOException"/> unless the new archive has the expected content.</summary>
    /// <param name="written">The new archive.</param>
    /// <param name="files">The files that the new archive must hold.</param>
    /// <param name="original">The archive that was rewritten, whose other entries must be unchanged. Null for a new package.</param>
    public static void Verify(Stream written, IReadOnlyList<PackageFile> files, ArchiveTree? original)
    {
        const string FailureMessage = "the new archive does not read back as it was written";
        try
        {
            using ArchiveTree archive = ArchiveTree.Open(written, new ArchiveLocation(Path: null), ReadLimits.None);
            bool hasNewFiles = files.All(file =>
                archive.Contains(file.Name) && archive.Read(file.Name, ReadLimits.None).Span.SequenceEqual(file.Content.Span)
            );
            HashSet<string> changedNames = [.. files.Select(file => file.Name)];
            if (!hasNewFiles || (original is not null && !original.IsPreservedIn(archive, changedNames)))
            {
                throw new IOException(FailureMessage);
            }
        }
        catch (DocumentFormatException unreadable)
        {
            throw new IOException(FailureMessage, unreadable);
        }
    }
}
