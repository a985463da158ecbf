namespace AuxCalBinding.Packaging.Storage;

/// <summary>A file in memory, by its name within a folder or an archive.</summary>
internal sealed record PackageFile(string Name, ReadOnlyMemory<byte> Content);
