using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding;

/// <summary>
/// An AUX_CAL file of version 2.10 or 2.9. Saving reuses the loaded text wherever a value is unchanged, so an unedited
/// document gives the same bytes and an edited one differs only at the edits.
/// </summary>
public sealed class AuxCalDocument
{
    private readonly AuxCalSchema? _schema;
    private readonly CalibrationData? _source;
    private readonly ProductInput _input;

    /// <summary>Makes a new document, which is saved as indented UTF-8 with its records in the order given.</summary>
    public AuxCalDocument(AuxiliaryCalibration calibration)
        : this(
            calibration ?? throw new ArgumentNullException(nameof(calibration)),
            null,
            [],
            ProductInput.Of(new LooseFile(null, default)),
            ReadLimits.Default
        )
    { }

    internal AuxCalDocument(
        AuxiliaryCalibration calibration,
        AuxCalSchema? schema,
        IReadOnlyList<Finding> findings,
        ProductInput input,
        ReadLimits limits,
        CalibrationData? source = null
    ) => (Calibration, _schema, Findings, _input, Limits, _source) = (calibration, schema, findings, input, limits, source);

    /// <summary>The model. Edit it in place.</summary>
    public AuxiliaryCalibration Calibration { get; }

    /// <summary>The version that the document is saved in: "2.10" or "2.9".</summary>
    public string SchemaVersion => Schema.Version.Name;

    /// <summary>The product's identity, or null if it did not come from a SAFE package with a readable manifest.</summary>
    public AuxCalManifest? Manifest => Package?.Manifest?.Identity is { } identity ? AuxCalManifest.Of(identity) : null;

    /// <summary>What was wrong with the file and its package when it was loaded, though every value could be read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    internal AuxCalSchema Schema => _schema ?? AuxCalSchema.Of(Calibration);

    internal SourcePackage? Package => _input.Package;

    internal Origin Origin => _input.Origin;

    /// <summary>Whether it was read from JSON, or made in code, rather than read from XML.</summary>
    internal bool IsNew => _source is null;

    /// <summary>The limits that it was loaded under, which hold for the package that it is saved into as well.</summary>
    internal ReadLimits Limits { get; }

    /// <summary>Whether its values came from elsewhere than its text and its package.</summary>
    internal bool HasForeignValues { get; private set; }

    /// <summary>The product that its values came from, if that is known and is not its own.</summary>
    internal AuxCalManifest? ValuesSource { get; private set; }

    /// <summary>
    /// Loads an XML file, a SAFE folder, its manifest, a zip or a TGZ. The path may go on inside an archive, to one of its products.
    /// </summary>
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

    /// <summary>
    /// Reads XML, a zip or a TGZ in memory. The document keeps XML without a copy, so do not change the bytes while it may still be
    /// saved.
    /// </summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    public static AuxCalDocument Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) =>
        From(ProductInput.Read(bytes, AuxCalSchema.ProductType, limits ?? ReadLimits.Default), limits);

    /// <summary>
    /// Writes the XML, and replaces an old file atomically. If the path is a package, or the data file of one, its manifest
    /// gets the new size and checksum. A new path that ends in .SAFE, .zip or .tgz gets a copy of the loaded package.
    /// </summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
    /// <exception cref="IOException">The path cannot be written, or holds another product.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer xml = Serialise(options);
        new OutgoingCalibration(this, xml.WrittenMemory).Save(path, options, CancellationToken.None);
    }

    /// <summary>Writes the XML to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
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
        await new OutgoingCalibration(this, xml.WrittenMemory).SaveAsync(path, options, cancellationToken).ConfigureAwait(false);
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

    /// <summary>
    /// Like <see cref="WithValuesOf(AuxiliaryCalibration)"/>. If the other document is another product, saving the result as a
    /// package gives a warning.
    /// </summary>
    /// <exception cref="ArgumentException">The values are of the other version.</exception>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public AuxCalDocument WithValuesOf(AuxCalDocument other)
    {
        ArgumentNullException.ThrowIfNull(other);
        AuxCalDocument result = WithValues(other.Calibration, Origin.WithValuesFrom(other.Origin));
        result.ValuesSource =
            (other.ValuesSource ?? other.Manifest) is { } source && source.ProductName != Manifest?.ProductName ? source : null;
        return result;
    }

    /// <summary>
    /// Makes a new document with this one's text and package, and other values. Saved, it differs from this one's file only where the
    /// values do, so an edit that went through JSON comes back without loss.
    /// </summary>
    /// <param name="values">The records, in the order wanted. They are copied.</param>
    /// <exception cref="ArgumentException">The values are of the other version.</exception>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two versions.</exception>
    public AuxCalDocument WithValuesOf(AuxiliaryCalibration values) => WithValues(values, Origin);

    internal static AuxCalDocument From(ProductInput input, ReadLimits? limits)
    {
        limits ??= ReadLimits.Default;
        CalibrationData data = CalibrationReader.Read(input.Data, input.DataPath, limits);
        Finding[] findings = [.. input.Findings, .. data.Findings];
        return Array.Exists(findings, finding => finding.IsFatal)
            ? throw new DocumentFormatException(findings)
            : new AuxCalDocument(data.Calibration, data.Schema, findings, input, limits, data);
    }

    internal ByteBuffer Serialise(SaveOptions? options)
    {
        ByteBuffer xml = Serialise(out IReadOnlyList<Finding> findings);
        SaveRefusedException.ThrowIfAny(findings, options);
        SaveRefusedException.ThrowIfStrict([.. findings.Where(finding => finding.Severity == Severity.Warning)], options);
        return xml;
    }

    internal ByteBuffer Serialise(out IReadOnlyList<Finding> newFindings) =>
        CalibrationWriter.Write(Calibration, Schema, _source, out newFindings);

    /// <summary>For a caller that judges the result itself, but could not see in it what was left out or brought along.</summary>
    /// <exception cref="SaveRefusedException">XML cannot express the model.</exception>
    internal ByteBuffer SerialiseDespiteErrors(out Finding[] ofUnknownContent)
    {
        ByteBuffer xml = Serialise(out IReadOnlyList<Finding> findings);
        SaveRefusedException.ThrowIfAny(findings, new SaveOptions { AllowErrors = true });
        ofUnknownContent = [.. findings.Where(finding => finding.Rule is XmlRules.ContentDropped or XmlRules.ContentImported)];
        return xml;
    }

    /// <summary>Reads this document's repaired XML as a new document, which has the same package and may be saved in its place.</summary>
    internal AuxCalDocument WithMendedXml(ReadOnlyMemory<byte> xml)
    {
        AuxCalDocument mended = From(_input with { Data = xml }, Limits);
        (mended.HasForeignValues, mended.ValuesSource) = (HasForeignValues, ValuesSource);
        return IsNew ? new AuxCalDocument(mended.Calibration, mended.Schema, [], _input, Limits) : mended;
    }

    private AuxCalDocument WithValues(AuxiliaryCalibration values, Origin origin)
    {
        var given = new AuxCalDocument(values);
        given.SerialiseDespiteErrors(out _).Dispose();
        if (given.Schema != Schema && values.CalibrationParamsList.Count > 0)
        {
            throw new ArgumentException(
                $"Values of version {given.SchemaVersion} cannot be laid onto a product of version {SchemaVersion}."
            );
        }

        using ByteBuffer? written = _source is null ? SerialiseDespiteErrors(out _) : null;
        AuxCalDocument result = From(_input with { Data = written?.Written.ToArray() ?? _input.Data, Origin = origin }, Limits);
        ValueTransfer.Lay(values, result.Calibration);
        result.HasForeignValues = true;
        return result;
    }
}
