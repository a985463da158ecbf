namespace AuxCalBinding.Runtime;

public sealed partial class BoundDocument<TRoot>
{
    /// <summary>Loads a file.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static BoundDocument<TRoot> Load(string path, ReadLimits? limits = null) =>
        Read(BoundedInput.ReadFile(path, limits ?? ReadLimits.Default), path, limits);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<BoundDocument<TRoot>> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<BoundDocument<TRoot>> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default)
    {
        using FileStream stream = BoundedInput.OpenFile(path);
        return Read(
            await BoundedInput.ReadAsync(stream, path, limits ?? ReadLimits.Default, cancellationToken).ConfigureAwait(false),
            path,
            limits
        );
    }

    /// <summary>Writes a file, and replaces an old one atomically.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer bytes = Serialise(options);
        AtomicFile.Write(path, bytes.Written);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        using ByteBuffer bytes = Serialise(options);
        await Task.Run(() => AtomicFile.Write(path, bytes.Written), cancellationToken).ConfigureAwait(false);
    }
}
