using System.Diagnostics.CodeAnalysis;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding;

/// <summary>
/// Any Sentinel-1 auxiliary product in its package, bound to classes that were generated from its XSD. Saving is lossless, and
/// updates the size and checksum in the manifest.
/// </summary>
/// <typeparam name="TRoot">The generated class of the data file's root element.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "The root type cannot be inferred from a path.")]
public sealed class SafeDocument<TRoot>
    where TRoot : class, IDocumentRoot<TRoot>
{
    private readonly ProductInput _input;
    private readonly ReadLimits _limits;
    private readonly BoundDocument<TRoot> _dataFile;

    private SafeDocument(ProductInput input, ReadLimits? limits)
        : this(SourceText.Decode(input.Data), input, limits) { }

    private SafeDocument(SourceText text, ProductInput input, ReadLimits? limits)
    {
        _input = input;
        _limits = limits ?? ReadLimits.Default;
        try
        {
            _dataFile = BoundDocument<TRoot>.Read(text, path: null, limits);
            Findings = CombineWithPackageFindings(_dataFile.Findings);
        }
        catch (DocumentFormatException unreadable)
        {
            throw new DocumentFormatException(CombineWithPackageFindings(unreadable.Findings));
        }
    }

    /// <summary>The model. Edit it in place, and then save the document.</summary>
    public TRoot Root => _dataFile.Root;

    /// <summary>What was wrong with the data file and its package when it was loaded. None of it kept a value from being read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// Loads a SAFE folder, its manifest, a zip, a TGZ or an XML file. To load one of several products in an archive, continue the path
    /// as if the archive were a folder. Pass <see cref="ReadOptions"/> as the limits to load a product whose schema is older or newer
    /// than the generated classes.
    /// </summary>
    /// <exception cref="DocumentFormatException">It is another product, or some value cannot be read, or is ambiguous.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static SafeDocument<TRoot> Load(string path, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        return new SafeDocument<TRoot>(ProductInput.Read(path, productType: null, limits), limits);
    }

    /// <summary>Loads a zip, a TGZ or XML from the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">It is another product, or some value cannot be read, or is ambiguous.</exception>
    public static SafeDocument<TRoot> Load(Stream stream, ReadLimits? limits = null)
    {
        limits ??= ReadLimits.Default;
        return Parse(BoundedStreamReader.Read(stream, null, limits), limits);
    }

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<SafeDocument<TRoot>> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<SafeDocument<TRoot>> LoadAsync(
        string path,
        ReadLimits? limits,
        CancellationToken cancellationToken = default
    ) => new(await AsyncProductReader.ReadAsync(path, productType: null, limits, cancellationToken).ConfigureAwait(false), limits);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<SafeDocument<TRoot>> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<SafeDocument<TRoot>> LoadAsync(
        Stream stream,
        ReadLimits? limits,
        CancellationToken cancellationToken = default
    ) => new(await AsyncProductReader.ReadAsync(stream, productType: null, limits, cancellationToken).ConfigureAwait(false), limits);

    /// <summary>
    /// Loads XML, a zip or a TGZ from memory. XML bytes are not copied, so never pass a buffer that will be reused or returned to a pool
    /// while any object that was read from it may still be saved or checked. <see cref="Load(Stream, ReadLimits?)"/> makes a copy.
    /// </summary>
    /// <exception cref="DocumentFormatException">It is another product, or some value cannot be read, or is ambiguous.</exception>
    public static SafeDocument<TRoot> Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) =>
        new(ProductInput.Read(bytes, productType: null, limits ?? ReadLimits.Default), limits);

    /// <summary>
    /// Loads XML from a string. The encoding that it declares is kept, and applies only when the document is saved as bytes.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    public static SafeDocument<TRoot> Parse(string xml, ReadLimits? limits = null)
    {
        SourceText text = SourceText.FromString(xml, limits);
        return new SafeDocument<TRoot>(text, ProductInput.FromStandaloneFile(new StandaloneFile(null, text.Utf8)), limits);
    }

    /// <summary>
    /// Loads the rest of a reader's text as <see cref="Parse(string, ReadLimits?)"/> does, and leaves the reader open.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    public static SafeDocument<TRoot> Load(TextReader reader, ReadLimits? limits = null) =>
        Parse(BoundedTextReader.Read(reader, limits), limits);

    /// <summary>
    /// Validates the model as it is now, without saving it. The findings include the errors of the loaded data file that are still there,
    /// but not those of its package. They have no line. Bad content never causes an exception.
    /// </summary>
    public IReadOnlyList<Finding> Check() => _dataFile.Check();

    /// <inheritdoc cref="BoundDocument{TRoot}.ToXmlString"/>
    public string ToXmlString(SaveOptions? options = null) => _dataFile.ToXmlString(options);

    /// <inheritdoc cref="BoundDocument{TRoot}.WasRead"/>
    public bool WasRead(object owner, string property) => _dataFile.WasRead(owner, property);

    /// <summary>
    /// Writes the XML, and replaces an old file atomically. If the path is a package, or the data file of one, its manifest
    /// gets the new size and checksum. A new path that ends in .SAFE, .zip or .tgz gets a copy of the loaded package.
    /// </summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
    /// <exception cref="IOException">The path cannot be written, or holds another product.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void Save(string path, SaveOptions? options = null) => CreateSaveRequest(options).Save(path, options, CancellationToken.None);

    /// <summary>Writes the XML to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
    public void Save(Stream stream, SaveOptions? options = null) => _dataFile.Save(stream, options);

    /// <inheritdoc cref="BoundDocument{TRoot}.Save(TextWriter, SaveOptions?)"/>
    public void Save(TextWriter writer, SaveOptions? options = null) => _dataFile.Save(writer, options);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        await CreateSaveRequest(options).SaveAsync(path, options, cancellationToken).ConfigureAwait(false);
    }

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default) =>
        _dataFile.SaveAsync(stream, options, cancellationToken);

    private Finding[] CombineWithPackageFindings(IEnumerable<Finding> dataFindings) =>
        [.. _input.Findings, .. dataFindings.Select(finding => finding with { Path = _input.DataPath })];

    private SaveRequest CreateSaveRequest(SaveOptions? options)
    {
        using var xml = new MemoryStream(_input.Data.Length);
        _dataFile.Save(xml, options);
        return new SaveRequest(xml.ToArray(), _input.FileHistory, _input.Package, _limits);
    }
}
