namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The names by which a folder is recognised as a package.</summary>
/// <param name="Manifest">The file name of its manifest.</param>
/// <param name="FolderExtension">How the folder's name ends, which still marks it once it has lost its manifest.</param>
internal sealed record PackageNaming(string Manifest, string FolderExtension);
