using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>
/// Loads and saves the JSON form of a calibration. Its keys are the XML element names, and it has no counts. A complex value is a pair
/// [I, Q], and a non-finite number is a string. Every number comes back with the same bits.
/// </summary>
public static class AuxCalJson
{
    /// <summary>
    /// Reads a JSON file as a new document. Its <see cref="AuxCalDocument.Findings"/> give lines in the JSON file. If any of them is an
    /// error, saving the document as XML is refused.
    /// </summary>
    /// <exception cref="DocumentFormatException">The JSON is malformed, or not of this form.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public static AuxCalDocument Load(string path, ReadLimits? limits = null)
    {
        var file = ResolvedPath.Resolve(path);
        return Read(new StandaloneFile(path, file.ReadAllBytes(limits ?? ReadLimits.Default), file), limits);
    }

    /// <summary>Reads the rest of a stream as a new document, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">The JSON is malformed, or not of this form.</exception>
    public static AuxCalDocument Load(Stream stream, ReadLimits? limits = null)
    {
        ReadOnlyMemory<byte> content = BoundedStreamReader.Read(stream, null, limits ?? ReadLimits.Default);
        return Read(new StandaloneFile(null, content), limits);
    }

    /// <summary>Writes a document's values, compliant or not, and replaces an old file atomically.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    /// <exception cref="IOException">
    /// The path cannot be written, is part of a package, or is the XML that the document was loaded from.
    /// </exception>
    public static void Save(AuxCalDocument document, string path) => Save(document, path, null);

    /// <summary>
    /// Writes a document's values, compliant or not. The options decide what happens in three cases: the JSON file that the document
    /// was loaded from has changed since, the path holds XML, or the document has content outside the schema, which JSON cannot hold.
    /// </summary>
    /// <inheritdoc cref="Save(AuxCalDocument, string)" path="/exception"/>
    public static void Save(AuxCalDocument document, string path, SaveOptions? options)
    {
        using ByteBuffer text = Exporter.Render(document, JsonCalibrationWriter.Write, options);
        Exporter.WriteLoadableFile(document, path, text.WrittenMemory, options, CancellationToken.None);
    }

    /// <summary>Writes a document's values, compliant or not, and leaves the stream open.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public static void Save(AuxCalDocument document, Stream stream) => Exporter.WriteStream(document, stream, JsonCalibrationWriter.Write);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<AuxCalDocument> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default)
    {
        var file = ResolvedPath.Resolve(path);
        ReadOnlyMemory<byte> content = await CancellableRead
            .RunAsync(cancellable => file.ReadAllBytes(cancellable), limits, cancellationToken)
            .ConfigureAwait(false);
        return Read(new StandaloneFile(path, content, file), limits);
    }

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<AuxCalDocument> LoadAsync(Stream stream, ReadLimits? limits, CancellationToken cancellationToken = default)
    {
        limits ??= ReadLimits.Default;
        ReadOnlyMemory<byte> content = await BoundedStreamReader.ReadAsync(stream, null, limits, cancellationToken).ConfigureAwait(false);
        return Read(new StandaloneFile(null, content), limits);
    }

    /// <inheritdoc cref="Save(AuxCalDocument, string)"/>
    public static Task SaveAsync(AuxCalDocument document, string path, CancellationToken cancellationToken = default) =>
        SaveAsync(document, path, null, cancellationToken);

    /// <inheritdoc cref="Save(AuxCalDocument, string, SaveOptions?)"/>
    public static async Task SaveAsync(
        AuxCalDocument document,
        string path,
        SaveOptions? options,
        CancellationToken cancellationToken = default
    )
    {
        using ByteBuffer text = Exporter.Render(document, JsonCalibrationWriter.Write, options);
        await Task.Run(() => Exporter.WriteLoadableFile(document, path, text.WrittenMemory, options, cancellationToken), cancellationToken)
            .ConfigureAwait(false);
    }

    /// <inheritdoc cref="Save(AuxCalDocument, Stream)"/>
    public static Task SaveAsync(AuxCalDocument document, Stream stream, CancellationToken cancellationToken = default) =>
        Exporter.WriteStreamAsync(document, stream, JsonCalibrationWriter.Write, cancellationToken);

    private static AuxCalDocument Read(StandaloneFile file, ReadLimits? limits) =>
        JsonCalibrationReader.Read(ProductInput.FromStandaloneFile(file), limits ?? ReadLimits.Default);
}
