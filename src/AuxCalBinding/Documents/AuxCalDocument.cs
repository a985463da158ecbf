namespace AuxCalBinding;

/// <summary>
/// An AUX_CAL file of version 2.10 or 2.9. Saving reuses the loaded text wherever a value is unchanged, so an unedited
/// document gives the same bytes and an edited one differs only at the edits.
/// </summary>
public sealed class AuxCalDocument
{
    private readonly AuxCalSchema? _schema;
    private readonly CalibrationData? _source;
    private readonly ProductInput? _input;
    private readonly ReadLimits? _limits;

    /// <summary>Makes a new document, which is saved as indented UTF-8 with its records in the order given.</summary>
    public AuxCalDocument(AuxiliaryCalibration calibration)
        : this(calibration ?? throw new ArgumentNullException(nameof(calibration)), null, []) { }

    internal AuxCalDocument(AuxiliaryCalibration calibration, AuxCalSchema? schema, IReadOnlyList<Finding> findings) =>
        (Calibration, _schema, Findings) = (calibration, schema, findings);

    private AuxCalDocument(CalibrationData source, ProductInput input, ReadLimits? limits, IReadOnlyList<Finding> findings)
        : this(source.Calibration, source.Schema, findings) => (_source, _input, _limits) = (source, input, limits);

    /// <summary>The model. Edit it in place.</summary>
    public AuxiliaryCalibration Calibration { get; }

    /// <summary>The version that the document is saved in: "2.10" or "2.9".</summary>
    public string SchemaVersion => Schema.Version.Name;

    /// <summary>The product's identity, or null if it did not come from a SAFE package with a readable manifest.</summary>
    public AuxCalManifest? Manifest => Package?.Manifest?.Identity is { } identity ? AuxCalManifest.Of(identity) : null;

    /// <summary>What was wrong with the file and its package when it was loaded, though every value could be read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal AuxCalSchema Schema => _schema ?? AuxCalSchema.Of(Calibration);

    internal SourcePackage? Package => _input?.Package;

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

    /// <summary>
    /// Writes the XML, and replaces an old file atomically. If the path is a package, or the data file of one, its manifest
    /// gets the new size and checksum. A new path that ends in .SAFE, .zip or .tgz gets a copy of the loaded package.
    /// </summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    /// <exception cref="IOException">The path cannot be written, or holds another product.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer xml = Serialise(options);
        SaveTarget.Write(path, xml.WrittenMemory, Package);
    }

    /// <summary>Writes the XML to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    public void Save(Stream stream, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer xml = Serialise(options);
        stream.Write(xml.Written);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        using ByteBuffer xml = Serialise(options);
        await Task.Run(() => SaveTarget.Write(path, xml.WrittenMemory, Package), cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public async Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer xml = Serialise(options);
        await stream.WriteAsync(xml.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    internal ByteBuffer Serialise(SaveOptions? options)
    {
        ByteBuffer xml = Serialise(out IReadOnlyList<Finding> findings);
        SaveRefusedException.ThrowIfAny(findings, options);
        return xml;
    }

    internal ByteBuffer Serialise(out IReadOnlyList<Finding> newFindings) =>
        CalibrationWriter.Write(Calibration, Schema, _source, out newFindings);

    /// <summary>Reads other XML as a new document, which stands for this one: it has the same package, and may be saved in its place.</summary>
    internal AuxCalDocument WithXml(ReadOnlyMemory<byte> xml) =>
        From(_input is null ? new ProductInput(null, xml, null, []) : _input with { Data = xml }, _limits);

    private static AuxCalDocument From(ProductInput input, ReadLimits? limits)
    {
        CalibrationData data = CalibrationReader.Read(input.Data, input.DataPath, limits ?? ReadLimits.Default);
        Finding[] findings = [.. input.Findings, .. data.Findings];
        return findings.Any(finding => finding.IsFatal)
            ? throw new DocumentFormatException(findings)
            : new AuxCalDocument(data, input, limits, findings);
    }
}
