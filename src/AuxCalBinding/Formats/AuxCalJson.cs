using AuxCalBinding.Formats;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>
/// The JSON form: the element names as keys, no counts, complex values as [I, Q] and non-finite numbers as strings. Every bit survives.
/// </summary>
public static class AuxCalJson
{
    /// <summary>
    /// Reads a JSON file as a new document. Its <see cref="AuxCalDocument.Findings"/> point into the JSON, and saving refuses their
    /// errors.
    /// </summary>
    /// <exception cref="DocumentFormatException">The JSON is malformed, or not of this form.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The file may not be read.</exception>
    public static AuxCalDocument Load(string path, ReadLimits? limits = null)
    {
        var file = Location.Look(path);
        return Read(new LooseFile(path, file.Read(limits ?? ReadLimits.Default), file), limits);
    }

    /// <summary>Reads the rest of a stream as a new document, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">The JSON is malformed, or not of this form.</exception>
    public static AuxCalDocument Load(Stream stream, ReadLimits? limits = null) =>
        Read(new LooseFile(null, BoundedInput.Read(stream, null, limits ?? ReadLimits.Default)), limits);

    /// <summary>Writes a document's values, compliant or not, and replaces an old file atomically.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    /// <exception cref="IOException">
    /// The path cannot be written, is part of a package, or is the XML that the document was loaded from.
    /// </exception>
    public static void Save(AuxCalDocument document, string path) => Save(document, path, null);

    /// <summary>
    /// Writes a document's values, compliant or not. The options say what happens if its own JSON file has changed since it was
    /// loaded, if the path holds XML, or if the document has content that the schema lacks, which JSON cannot hold.
    /// </summary>
    /// <inheritdoc cref="Save(AuxCalDocument, string)" path="/exception"/>
    public static void Save(AuxCalDocument document, string path, SaveOptions? options)
    {
        using ByteBuffer text = Export.Render(document, JsonCalibrationWriter.Write, options);
        Export.ToLoadableFile(document, path, text.WrittenMemory, options, CancellationToken.None);
    }

    /// <summary>Writes a document's values, compliant or not, and leaves the stream open.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public static void Save(AuxCalDocument document, Stream stream) => Export.ToStream(document, stream, JsonCalibrationWriter.Write);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default) =>
        Task.Run(() => Load(path, limits), cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<AuxCalDocument> LoadAsync(Stream stream, ReadLimits? limits, CancellationToken cancellationToken = default) =>
        Read(
            new LooseFile(
                null,
                await BoundedInput.ReadAsync(stream, null, limits ?? ReadLimits.Default, cancellationToken).ConfigureAwait(false)
            ),
            limits
        );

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
        using ByteBuffer text = Export.Render(document, JsonCalibrationWriter.Write, options);
        await Task.Run(() => Export.ToLoadableFile(document, path, text.WrittenMemory, options, cancellationToken), cancellationToken)
            .ConfigureAwait(false);
    }

    /// <inheritdoc cref="Save(AuxCalDocument, Stream)"/>
    public static Task SaveAsync(AuxCalDocument document, Stream stream, CancellationToken cancellationToken = default) =>
        Export.ToStreamAsync(document, stream, JsonCalibrationWriter.Write, cancellationToken);

    private static AuxCalDocument Read(LooseFile file, ReadLimits? limits) =>
        JsonCalibrationReader.Read(ProductInput.Of(file), limits ?? ReadLimits.Default);
}
