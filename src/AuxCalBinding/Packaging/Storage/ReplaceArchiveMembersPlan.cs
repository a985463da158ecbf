using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>A plan to replace or add some files in an archive, by writing a verified copy of the whole archive.</summary>
/// <param name="Target">The outermost archive.</param>
/// <param name="Files">The new contents. A name may lead into a nested archive, as in "inner.zip/manifest.safe".</param>
/// <param name="Limits">The limits on what is unpacked during the rewrite.</param>
internal sealed record ReplaceArchiveMembersPlan(ResolvedPath Target, IReadOnlyList<PackageFile> Files, ReadLimits Limits)
    : ReplaceMembersPlan(Target, Files)
{
    public override string? PathToLock => Files.Count == 0 ? null : Target.RealPath;

    public override void Stage(FileTransaction transaction)
    {
        if (Files.Count > 0)
        {
            using Stream stream = Target.OpenRead();
            using ArchiveTree archive = ArchiveTree.Open(stream, new ArchiveLocation(Target.DisplayPath), Limits);
            PackageFile[] members = ToDirectMembers(archive, Files);
            transaction.StageFile(
                Target,
                output => archive.Rewrite(members, output),
                written => ArchiveVerifier.Verify(written, members, archive)
            );
        }
    }

    /// <summary>
    /// Returns the direct members of an archive that must be written. Files that belong in a nested archive are replaced by a rewritten
    /// copy of that archive.
    /// </summary>
    private static PackageFile[] ToDirectMembers(ArchiveTree archive, IEnumerable<PackageFile> files)
    {
        List<PackageFile> members = [];
        foreach (IGrouping<string, PackageFile> group in files.GroupBy(file => archive.FindFileOnPath(file.Name) ?? file.Name))
        {
            string memberName = group.Key;
            bool isNestedArchive = group.First().Name != memberName;
            if (isNestedArchive)
            {
                members.Add(RewriteNestedArchive(archive, memberName, group));
            }
            else
            {
                EnsureNameCanBeWritten(archive, memberName);
                members.Add(group.Single());
            }
        }

        return [.. members];
    }

    private static void EnsureNameCanBeWritten(ArchiveTree archive, string name)
    {
        // An existing entry keeps the stored bytes of its name, but a new entry would be written with the escaped form.
        if (!archive.Contains(name) && EntryNameDecoderFallback.HasEscapedBytes(name))
        {
            throw new IOException($"Cannot write '{archive.GetDisplayPath(name)}': no file can be added under a name that is not UTF-8.");
        }
    }

    private static PackageFile RewriteNestedArchive(ArchiveTree outer, string name, IEnumerable<PackageFile> files)
    {
        using ArchiveTree inner = ArchiveTree.Open(outer.Read(name, outer.Limits), outer.GetNestedLocation(name), outer.Limits);
        PackageFile[] members = ToDirectMembers(inner, files.Select(file => file with { Name = file.Name[(name.Length + 1)..] }));
        var bytes = new MemoryStream();
        inner.Rewrite(members, bytes);
        bytes.Position = 0;
        ArchiveVerifier.Verify(bytes, members, inner);
        return new PackageFile(name, bytes.ToArray());
    }
}
