using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>A plan to replace or add some files in a folder. The files are replaced one after another, in the order given.</summary>
internal sealed record ReplaceFolderMembers(Location Target, IReadOnlyList<PackageFile> Files) : ReplaceMembers(Target, Files)
{
    public override string? Guarded => Files.Count == 0 ? null : GuardedPathOf(Target);

    /// <summary>
    /// Returns the path that every writer of a folder's files locks. The path is inside the folder, because the parent folder need not be
    /// writable.
    /// </summary>
    public static string GuardedPathOf(Location folder) => Path.Join(folder.RealPath, "members");

    public override void Stage(Transaction transaction)
    {
        foreach (PackageFile file in Files)
        {
            Location member = Target.Below(file.Name);
            if (member is not { Kind: FileKind.File or FileKind.Missing, Inside: "" } || !member.IsWithin(Target))
            {
                throw new IOException($"Cannot write '{member.Given}': it is not a regular file inside '{Target.Given}'.");
            }

            transaction.Put(member, file.Content);
        }
    }
}
