using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>A plan to replace or add some files in a folder. The files are replaced one after another, in the order given.</summary>
internal sealed record ReplaceFolderMembersPlan(ResolvedPath Target, IReadOnlyList<PackageFile> Files) : ReplaceMembersPlan(Target, Files)
{
    public override string? PathToLock => Files.Count == 0 ? null : GetLockPath(Target);

    /// <summary>
    /// Returns the path that every writer of a folder's files locks. The path is inside the folder, because the parent folder need not be
    /// writable.
    /// </summary>
    public static string GetLockPath(ResolvedPath folder) => Path.Join(folder.RealPath, "members");

    public override void Stage(FileTransaction transaction)
    {
        foreach (PackageFile file in Files)
        {
            ResolvedPath member = Target.ResolveChild(file.Name);
            if (member is not { Kind: FileKind.File or FileKind.Missing, PathInArchive: "" } || !member.IsWithin(Target))
            {
                throw new IOException($"Cannot write '{member.DisplayPath}': it is not a regular file inside '{Target.DisplayPath}'.");
            }

            transaction.StageFile(member, file.Content);
        }
    }
}
