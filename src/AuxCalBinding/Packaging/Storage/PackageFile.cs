namespace AuxCalBinding.Packaging.Storage;

/// <summary>A file's content in memory, and its relative name within a folder or an archive.</summary>
internal sealed record PackageFile(string Name, ReadOnlyMemory<byte> Content);
