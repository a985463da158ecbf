namespace AuxCalBinding;

/// <summary>Writes the files of a product as a folder or an archive, by the path's extension. It appears whole or not at all.</summary>
internal static class PackageWriter
{
    public static void Write(string path, ProductIdentity identity, IReadOnlyList<PackageFile> files, bool overwrite)
    {
        if (!overwrite && Path.Exists(path))
        {
            throw new IOException($"Cannot write '{path}': it exists already. To replace it, set PackageOptions.Overwrite (--overwrite).");
        }

        if (!ArchiveTree.HasArchiveExtension(path))
        {
            WriteFolder(path, files, overwrite);
            return;
        }

        IEnumerable<PackageFile> entries = files.Select(file => file with { Name = $"{identity.Name}/{file.Name}" });
        byte[] archive = path.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
            ? ZipTree.Create(entries, identity.Generation)
            : TarTree.Create(entries, identity.Generation, isGzipped: !path.EndsWith(".tar", StringComparison.OrdinalIgnoreCase));
        using var staged = new AtomicFile(path, archive);
        staged.Commit(overwrite);
    }

    private static void WriteFolder(string path, IReadOnlyList<PackageFile> files, bool overwrite)
    {
        string parent = Path.GetDirectoryName(Path.GetFullPath(path))!;
        if (!Directory.Exists(parent))
        {
            throw new DirectoryNotFoundException($"Cannot write '{path}': the folder '{parent}' does not exist.");
        }

        string staged = AtomicFile.StagingPath(parent);
        try
        {
            foreach (PackageFile file in files)
            {
                string target = Path.Join(staged, file.Name);
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                AtomicFile.Write(target, file.Content.Span);
            }

            MoveInto(staged, path, overwrite && Directory.Exists(path) ? AtomicFile.StagingPath(parent) : null);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException(failure.Message.Replace(staged, path, StringComparison.Ordinal), failure);
        }
        finally
        {
            if (Directory.Exists(staged))
            {
                Directory.Delete(staged, recursive: true);
            }
        }
    }

    // No system replaces a folder in one step, so the old one waits aside until the new one stands.
    private static void MoveInto(string staged, string path, string? aside)
    {
        if (aside is null)
        {
            Directory.Move(staged, path);
            return;
        }

        Directory.Move(path, aside);
        try
        {
            Directory.Move(staged, path);
        }
        catch (IOException)
        {
            Directory.Move(aside, path);
            throw;
        }

        Directory.Delete(aside, recursive: true);
    }
}
