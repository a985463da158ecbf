namespace AuxCalBinding;

public sealed partial class AuxCalDocument
{
    /// <summary>Loads an XML file, a SAFE folder, its manifest, a zip or a TGZ. The path may go on inside an archive, to one of its products.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static AuxCalDocument Load(string path, ReadLimits? limits = null) =>
        From(ProductInput.Read(path, AuxCalSchema.ProductType, limits ?? ReadLimits.Default), limits);

    /// <summary>Loads XML, a zip or a TGZ from the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    public static AuxCalDocument Load(Stream stream, ReadLimits? limits = null) =>
        Parse(BoundedInput.Read(stream, null, limits ?? ReadLimits.Default), limits);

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
        Parse(await BoundedInput.ReadAsync(stream, null, limits ?? ReadLimits.Default, cancellationToken).ConfigureAwait(false), limits);

    /// <summary>Reads XML, a zip or a TGZ in memory. The document keeps XML without a copy, so do not change the bytes while it may still be saved.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    public static AuxCalDocument Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) =>
        From(ProductInput.Read(bytes, AuxCalSchema.ProductType, limits ?? ReadLimits.Default), limits);

    internal static AuxCalDocument From(ProductInput input, ReadLimits? limits)
    {
        limits ??= ReadLimits.Default;
        CalibrationData data = CalibrationReader.Read(input.Data, input.DataPath, limits);
        Finding[] findings = [.. input.Findings, .. data.Findings];
        return Array.Exists(findings, finding => finding.IsFatal)
            ? throw new DocumentFormatException(findings)
            : new AuxCalDocument(data.Calibration, data.Schema, findings, input, limits, data);
    }
}
