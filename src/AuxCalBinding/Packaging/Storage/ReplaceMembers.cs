using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>A plan to write some files in a folder or an archive, and to leave all else in it as it is.</summary>
internal abstract record ReplaceMembers(Location Target, IReadOnlyList<PackageFile> Files) : WritePlan(Target);

internal sealed record ReplaceFolderMembers(Location Target, IReadOnlyList<PackageFile> Files) : ReplaceMembers(Target, Files)
{
    public override string? Guarded => Files.Count == 0 ? null : GuardedPathOf(Target);

    /// <summary>The path that writers of a folder's files lock. It is inside, since the folder around it need not be writable.</summary>
    public static string GuardedPathOf(Location folder) => Path.Join(folder.RealPath, "members");

    public override void Stage(Transaction transaction)
    {
        foreach (PackageFile file in Files)
        {
            Location member = Target.Below(file.Name);
            if (member is not { Kind: FileKind.File or FileKind.Missing, Inside: "" } || !member.IsWithin(Target))
            {
                throw new IOException($"Cannot write '{member.Given}': it is no ordinary file inside '{Target.Given}'.");
            }

            transaction.Put(member, file.Content);
        }
    }
}

/// <param name="Target">The outermost archive.</param>
/// <param name="Files">The new contents. A name may go on in an archive inside this one.</param>
/// <param name="Limits">Bounds on what is unpacked for it.</param>
internal sealed record ReplaceArchiveMembers(Location Target, IReadOnlyList<PackageFile> Files, ReadLimits Limits)
    : ReplaceMembers(Target, Files)
{
    public override string? Guarded => Files.Count == 0 ? null : Target.RealPath;

    public override void Stage(Transaction transaction)
    {
        if (Files.Count > 0)
        {
            using Stream stream = Target.OpenRead();
            using ArchiveTree archive = ArchiveTree.Open(stream, new ArchivePlace(Target.Given), Limits);
            PackageFile[] members = WithInnerArchivesRewritten(archive, Files);
            transaction.Put(Target, output => archive.Rewrite(members, output), written => ArchiveProof.Verify(written, members, archive));
        }
    }

    private static PackageFile[] WithInnerArchivesRewritten(ArchiveTree archive, IEnumerable<PackageFile> files) =>
        [
            .. files
                .GroupBy(file => archive.FileAlong(file.Name) ?? file.Name)
                .Select(member =>
                    member.First().Name == member.Key ? Nameable(archive, member.Single()) : Rewritten(archive, member.Key, member)
                ),
        ];

    private static PackageFile Nameable(ArchiveTree archive, PackageFile file) =>
        archive.Contains(file.Name) || !EntryNames.IsEscaped(file.Name)
            ? file
            : throw new IOException($"Cannot write '{archive.PathOf(file.Name)}': no file can be added under a name that is not UTF-8.");

    private static PackageFile Rewritten(ArchiveTree outer, string name, IEnumerable<PackageFile> files)
    {
        using ArchiveTree inner = ArchiveTree.Open(outer.Read(name, outer.Limits), outer.PlaceOf(name), outer.Limits);
        PackageFile[] members = WithInnerArchivesRewritten(
            inner,
            files.Select(file => file with { Name = file.Name[(name.Length + 1)..] })
        );
        var bytes = new MemoryStream();
        inner.Rewrite(members, bytes);
        bytes.Position = 0;
        ArchiveProof.Verify(bytes, members, inner);
        return new PackageFile(name, bytes.ToArray());
    }
}
