namespace AuxCalBinding;

/// <summary>The JSON form: the element names as keys, no counts, complex values as [I, Q] and non-finite numbers as strings. Every bit survives.</summary>
public static class AuxCalJson
{
    /// <summary>Reads a JSON file as a new document. Its <see cref="AuxCalDocument.Findings"/> point into the JSON, and saving refuses their errors.</summary>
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
    /// <exception cref="IOException">The path cannot be written, is part of a package, or is the XML that the document was loaded from.</exception>
    public static void Save(AuxCalDocument document, string path) => Save(document, path, null);

    /// <summary>Writes a document's values, compliant or not. The options say what happens if its own JSON file has changed since it was loaded.</summary>
    /// <inheritdoc cref="Save(AuxCalDocument, string)" path="/exception"/>
    public static void Save(AuxCalDocument document, string path, SaveOptions? options)
    {
        if (document is { IsNew: true })
        {
            Export.ToOwnForm(document, path, JsonCalibrationWriter.Write, options);
        }
        else
        {
            Export.ToFile(document, path, JsonCalibrationWriter.Write);
        }
    }

    /// <summary>Writes a document's values, compliant or not, and leaves the stream open.</summary>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public static void Save(AuxCalDocument document, Stream stream) => Export.ToStream(document, stream, JsonCalibrationWriter.Write);

    private static AuxCalDocument Read(LooseFile file, ReadLimits? limits) =>
        JsonCalibrationReader.Read(ProductInput.Of(file), limits ?? ReadLimits.Default);
}
