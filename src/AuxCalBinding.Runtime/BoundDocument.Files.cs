namespace AuxCalBinding.Runtime;

public sealed partial class BoundDocument<TRoot>
{
    private Origin? _origin;

    /// <summary>Loads a file.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static BoundDocument<TRoot> Load(string path, ReadLimits? limits = null)
    {
        var file = Location.Look(path);
        return Read(file, file.Read(limits ?? ReadLimits.Default), limits);
    }

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<BoundDocument<TRoot>> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<BoundDocument<TRoot>> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default)
    {
        var file = Location.Look(path);
        using Stream stream = file.OpenRead();
        return Read(
            file,
            await BoundedInput.ReadAsync(stream, path, limits ?? ReadLimits.Default, cancellationToken).ConfigureAwait(false),
            limits
        );
    }

    /// <summary>Writes a file, and replaces an old one atomically. It never replaces an archive, and warns if a package's manifest names the file.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have, or a strict save has a warning.</exception>
    /// <exception cref="IOException">The path cannot be written, is an archive, or is named as one.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer bytes = Serialise(options);
        Write(path, bytes.WrittenMemory, options, CancellationToken.None);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        using ByteBuffer bytes = Serialise(options);
        await Task.Run(() => Write(path, bytes.WrittenMemory, options, cancellationToken), cancellationToken).ConfigureAwait(false);
    }

    private static BoundDocument<TRoot> Read(Location file, ReadOnlyMemory<byte> bytes, ReadLimits? limits)
    {
        BoundDocument<TRoot> document = Read(bytes, file.Given, limits);
        document._origin = new Origin(file, "", bytes);
        return document;
    }

    private void Write(string path, ReadOnlyMemory<byte> xml, SaveOptions? options, CancellationToken cancellationToken) =>
        FileWriter.Save(
            path,
            xml,
            _origin,
            target => ManifestClaims.Heed(PlainFiles.Plan(target, xml, _origin), xml),
            options,
            cancellationToken
        );
}
