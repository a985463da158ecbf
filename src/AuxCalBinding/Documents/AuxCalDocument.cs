using System.Runtime.CompilerServices;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Output;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>
/// An AUX_CAL file of version 2.10 or 2.9. Saving reuses the loaded text wherever a value is unchanged, so an unedited
/// document gives the same bytes and an edited one differs only at the edits.
/// </summary>
public sealed class AuxCalDocument
{
    private readonly AuxCalSchema? _schema;
    private readonly CalibrationReadResult? _source;
    private readonly ProductInput _input;

    /// <summary>Creates a new document, which is saved as indented UTF-8 with its records in the order given.</summary>
    public AuxCalDocument(AuxiliaryCalibration calibration)
        : this(
            calibration ?? throw new ArgumentNullException(nameof(calibration)),
            schema: null,
            findings: [],
            ProductInput.FromStandaloneFile(new StandaloneFile(null, default)),
            ReadLimits.Default
        )
    { }

    internal AuxCalDocument(
        AuxiliaryCalibration calibration,
        AuxCalSchema? schema,
        IReadOnlyList<Finding> findings,
        ProductInput input,
        ReadLimits limits,
        CalibrationReadResult? source = null
    )
    {
        Calibration = calibration;
        Findings = findings;
        Limits = limits;
        _schema = schema;
        _input = input;
        _source = source;
    }

    /// <summary>The model. Edit it in place, and then save the document.</summary>
    public AuxiliaryCalibration Calibration { get; }

    /// <summary>The version that the document is saved in: "2.10" or "2.9".</summary>
    public string SchemaVersion => Schema.Version.Name;

    /// <summary>The product's identity, or null if it did not come from a SAFE package with a readable manifest.</summary>
    public AuxCalManifest? Manifest => Package?.Manifest?.Identity is { } identity ? AuxCalManifest.FromIdentity(identity) : null;

    /// <summary>What was wrong with the file and its package when it was loaded. None of it kept a value from being read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The schema version that was loaded. For a new document it follows from the elevation patterns in the model.</summary>
    internal AuxCalSchema Schema => _schema ?? AuxCalSchema.ForModel(Calibration);

    /// <summary>The package that the document was loaded from, or null if it had none.</summary>
    internal SourcePackage? Package => _input.Package;

    /// <summary>Where the document was loaded from and saved to, so that a save can detect changes by other writers.</summary>
    internal FileHistory FileHistory => _input.FileHistory;

    /// <summary>Whether the document has no source XML, because it was read from JSON or created in code.</summary>
    internal bool IsNew => _source is null;

    /// <summary>The limits that the document was loaded with. They also apply to any package that it is saved into.</summary>
    internal ReadLimits Limits { get; }

    /// <summary>Whether the values were imported from another model, rather than loaded from this document's own file.</summary>
    internal bool HasImportedValues { get; private set; }

    /// <summary>The product that the imported values came from, if that is known and is not this document's own product.</summary>
    internal AuxCalManifest? ValuesSource { get; private set; }

    /// <summary>
    /// Loads an XML file, a SAFE folder, its manifest, a zip or a TGZ. To load one of several products in an archive, continue the path
    /// as if the archive were a folder, as in <c>bulk.zip/NAME.SAFE</c>. <see cref="ReadOptions.Lenient"/> is ignored.
    /// </summary>
    /// <exception cref="DocumentFormatException">Some value cannot be read, or is ambiguous.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static AuxCalDocument Load(string path, ReadLimits? limits = null)
    {
        ReaderWarmUp.StartIfPackage(path);
        return FromInput(ProductInput.Read(path, AuxCalSchema.ProductType, limits ?? ReadLimits.Default), limits);
    }

    /// <summary>
    /// Loads XML, a zip or a TGZ from the rest of a stream, and leaves it open. <see cref="ReadOptions.Lenient"/> is ignored.
    /// </summary>
    /// <exception cref="DocumentFormatException">Some value cannot be read, or is ambiguous.</exception>
    public static AuxCalDocument Load(Stream stream, ReadLimits? limits = null) =>
        Parse(BoundedStreamReader.Read(stream, null, limits ?? ReadLimits.Default), limits);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<AuxCalDocument> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default) =>
        FromInput(
            await AsyncProductReader.ReadAsync(path, AuxCalSchema.ProductType, limits, cancellationToken).ConfigureAwait(false),
            limits
        );

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<AuxCalDocument> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<AuxCalDocument> LoadAsync(Stream stream, ReadLimits? limits, CancellationToken cancellationToken = default) =>
        FromInput(
            await AsyncProductReader.ReadAsync(stream, AuxCalSchema.ProductType, limits, cancellationToken).ConfigureAwait(false),
            limits
        );

    /// <summary>
    /// Loads XML, a zip or a TGZ from memory. XML bytes are not copied, so never pass a buffer that will be reused or returned to a pool
    /// while any object that was read from it may still be saved or checked. <see cref="Load(Stream, ReadLimits?)"/> makes a copy.
    /// <see cref="ReadOptions.Lenient"/> is ignored.
    /// </summary>
    /// <exception cref="DocumentFormatException">Some value cannot be read, or is ambiguous.</exception>
    public static AuxCalDocument Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) =>
        FromInput(ProductInput.Read(bytes, AuxCalSchema.ProductType, limits ?? ReadLimits.Default), limits);

    /// <summary>
    /// Loads XML from a string. The encoding that it declares is kept, and applies only when the document is saved as bytes.
    /// <see cref="ReadOptions.Lenient"/> is ignored.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    [OverloadResolutionPriority(-1)] // Parse(null), Parse(default) and Parse(new(...)) keep meaning the overload for bytes.
    public static AuxCalDocument Parse(string xml, ReadLimits? limits = null)
    {
        SourceText text = SourceText.FromString(xml, limits);
        return FromText(text, ProductInput.FromStandaloneFile(new StandaloneFile(null, text.Utf8)), limits);
    }

    /// <summary>
    /// Loads the rest of a reader's text as <see cref="Parse(string, ReadLimits?)"/> does, and leaves the reader open.
    /// <see cref="ReadOptions.Lenient"/> is ignored.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    public static AuxCalDocument Load(TextReader reader, ReadLimits? limits = null) =>
        Parse(BoundedTextReader.Read(reader, limits), limits);

    /// <summary>
    /// Validates the model as it is now against the schema and the rules of AUX_CAL, without saving it. The findings include the errors
    /// of the loaded file that are still there, but not those of its package. They have no line. Bad content never causes an exception.
    /// <c>AuxCalChecker.Check</c> can apply further rules.
    /// </summary>
    public IReadOnlyList<Finding> Check() =>
        Serialize().Check(written => CalibrationReader.Read(written, path: null, ReadLimits.None).Findings, Findings);

    /// <inheritdoc cref="BoundDocument{TRoot}.ToXmlString"/>
    public string ToXmlString(SaveOptions? options = null) => Serialize().ToText(options);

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
        using ByteBuffer xml = Serialize(options);
        new CalibrationSaveRequest(this, xml.WrittenMemory).Save(path, options, CancellationToken.None);
    }

    /// <summary>Writes the XML to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
    public void Save(Stream stream, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer xml = Serialize(options);
        stream.Write(xml.Written);
    }

    /// <inheritdoc cref="BoundDocument{TRoot}.Save(TextWriter, SaveOptions?)"/>
    public void Save(TextWriter writer, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Serialize().WriteTo(writer, options);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using ByteBuffer xml = Serialize(options);
        await new CalibrationSaveRequest(this, xml.WrittenMemory).SaveAsync(path, options, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public async Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        cancellationToken.ThrowIfCancellationRequested();
        using ByteBuffer xml = Serialize(options);
        await stream.WriteAsync(xml.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Like <see cref="WithValuesOf(AuxiliaryCalibration)"/>, with the values of another document. If that document is a different
    /// product, saving the result as a package gives a warning.
    /// </summary>
    /// <exception cref="ArgumentException">The values belong to another schema version than this document.</exception>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two schema versions.</exception>
    public AuxCalDocument WithValuesOf(AuxCalDocument other)
    {
        ArgumentNullException.ThrowIfNull(other);
        AuxCalDocument result = WithValues(other.Calibration, FileHistory.WithValuesFrom(other.FileHistory));
        AuxCalManifest? sourceProduct = other.ValuesSource ?? other.Manifest;
        if (sourceProduct is not null && sourceProduct.ProductName != Manifest?.ProductName)
        {
            result.ValuesSource = sourceProduct;
        }

        return result;
    }

    /// <summary>
    /// Creates a new document that has this document's XML text and package, but other values. When saved, it differs from this
    /// document's file only where the values differ. Use it to apply values that were edited as JSON without losing any formatting.
    /// </summary>
    /// <param name="values">The records, in the order wanted. They are copied.</param>
    /// <exception cref="ArgumentException">The values belong to another schema version than this document.</exception>
    /// <exception cref="SaveRefusedException">The model is incomplete, or mixes the two schema versions.</exception>
    public AuxCalDocument WithValuesOf(AuxiliaryCalibration values) => WithValues(values, FileHistory);

    /// <summary>Parses the data file of a product that has already been located and read.</summary>
    internal static AuxCalDocument FromInput(ProductInput input, ReadLimits? limits) =>
        FromText(SourceText.Decode(input.Data), input, limits);

    /// <summary>Returns the XML, or throws if the options do not allow its new errors or warnings.</summary>
    internal ByteBuffer Serialize(SaveOptions? options) => Serialize().ToBytes(options);

    /// <summary>Returns the XML, and the findings that the loaded file did not have. The XML is unusable if one is fatal.</summary>
    internal ByteBuffer Serialize(out IReadOnlyList<Finding> newFindings) => Serialize().ToBytes(out newFindings);

    /// <summary>Returns the XML even if the model has errors, for a caller that validates the result itself.</summary>
    /// <param name="unknownContentWarnings">
    /// The warnings that unknown content was dropped or was imported from another file. The caller cannot tell that from the result.
    /// </param>
    /// <exception cref="SaveRefusedException">XML cannot express the model.</exception>
    internal ByteBuffer SerializeAllowingErrors(out Finding[] unknownContentWarnings)
    {
        ByteBuffer xml = Serialize(out IReadOnlyList<Finding> findings);
        SaveRefusedException.ThrowIfErrors(findings, new SaveOptions { AllowErrors = true });
        unknownContentWarnings = [.. findings.Where(finding => finding.Rule is XmlRules.ContentDropped or XmlRules.ContentImported)];
        return xml;
    }

    /// <summary>Reads repaired XML as a new document, which has this document's package and may be saved in its place.</summary>
    internal AuxCalDocument WithRepairedXml(ReadOnlyMemory<byte> xml)
    {
        AuxCalDocument repaired = FromInput(_input with { Data = xml }, Limits);
        repaired.HasImportedValues = HasImportedValues;
        repaired.ValuesSource = ValuesSource;
        return IsNew ? new AuxCalDocument(repaired.Calibration, repaired.Schema, findings: [], _input, Limits) : repaired;
    }

    private static AuxCalDocument FromText(SourceText text, ProductInput input, ReadLimits? limits)
    {
        limits ??= ReadLimits.Default;
        CalibrationReadResult data = CalibrationReader.Read(text, input.DataPath, limits);
        Finding[] findings = [.. input.Findings, .. data.Findings];
        if (Array.Exists(findings, finding => finding.IsFatal))
        {
            throw new DocumentFormatException(findings);
        }

        return new AuxCalDocument(data.Calibration, data.Schema, findings, input, limits, data);
    }

    private SerializedXml Serialize() => CalibrationWriter.Write(Calibration, Schema, _source);

    private AuxCalDocument WithValues(AuxiliaryCalibration values, FileHistory history)
    {
        // Serializing the values throws if they are incomplete.
        var valuesDocument = new AuxCalDocument(values);
        valuesDocument.SerializeAllowingErrors(out _).Dispose();
        if (valuesDocument.Schema != Schema && values.CalibrationParamsList.Count > 0)
        {
            throw new ArgumentException(
                $"Values of version {valuesDocument.SchemaVersion} cannot be applied to a product of version {SchemaVersion}."
            );
        }

        // This document's text is parsed again, to get a separate model that receives the values. A new document has no text yet.
        using ByteBuffer? newXml = IsNew ? SerializeAllowingErrors(out _) : null;
        ProductInput input = _input with { Data = newXml?.Written.ToArray() ?? _input.Data, FileHistory = history };
        AuxCalDocument result = FromText(_source?.Loaded?.Text.Source ?? SourceText.Decode(input.Data), input, Limits);
        CalibrationValueCopier.Copy(values, result.Calibration);
        result.HasImportedValues = true;
        return result;
    }
}
