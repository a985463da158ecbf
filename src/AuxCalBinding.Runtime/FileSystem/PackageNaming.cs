namespace AuxCalBinding.Runtime.FileSystem;

/// <summary>The names by which a folder is recognised as a package.</summary>
/// <param name="ManifestFileName">The file name of a package's manifest.</param>
/// <param name="FolderExtension">The ending of a package folder's name, which identifies a package that has lost its manifest.</param>
internal sealed record PackageNaming(string ManifestFileName, string FolderExtension);
