using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>A plan to replace or add some files in a folder or an archive, and to leave everything else in it unchanged.</summary>
internal abstract record ReplaceMembersPlan(ResolvedPath Target, IReadOnlyList<PackageFile> Files) : WritePlan(Target);
