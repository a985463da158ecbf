using System.Diagnostics.CodeAnalysis;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding;

/// <summary>
/// Any Sentinel-1 auxiliary product in its package, bound to classes that were generated from its XSD. Saving is lossless, and
/// keeps the manifest's size and checksum true.
/// </summary>
/// <typeparam name="TRoot">The generated class of the data file's root element.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "The root type cannot be inferred from a path.")]
public sealed class SafeDocument<TRoot>
    where TRoot : class, IDocumentRoot<TRoot>
{
    private readonly ProductInput _input;
    private readonly ReadLimits _limits;
    private readonly BoundDocument<TRoot> _data;

    private SafeDocument(ProductInput input, ReadLimits limits)
    {
        (_input, _limits) = (input, limits);
        try
        {
            _data = BoundDocument<TRoot>.Parse(input.Data, limits);
            Findings = WithThoseOfThePackage(_data.Findings);
        }
        catch (DocumentFormatException unreadable)
        {
            throw new DocumentFormatException(WithThoseOfThePackage(unreadable.Findings));
        }
    }

    /// <summary>The model. Edit it in place.</summary>
    public TRoot Root => _data.Root;

    /// <summary>What was wrong with the data file and its package when it was loaded, though every value could be read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// Loads a SAFE folder, its manifest, a zip, a TGZ or an XML file. The path may go on inside an archive, to one of its products.
    /// The limits may be <see cref="ReadOptions"/>, to load a product that is older or newer than the binding.
    /// </summary>
    /// <exception cref="DocumentFormatException">It is another product, or some value is unknown or ambiguous.</exception>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static SafeDocument<TRoot> Load(string path, ReadLimits? limits = null) =>
        new(ProductInput.Read(path, productType: null, limits ??= ReadLimits.Default), limits);

    /// <summary>Loads a zip, a TGZ or XML from the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">It is another product, or some value is unknown or ambiguous.</exception>
    public static SafeDocument<TRoot> Load(Stream stream, ReadLimits? limits = null) =>
        Read(BoundedInput.Read(stream, null, limits ??= ReadLimits.Default), limits);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<SafeDocument<TRoot>> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<SafeDocument<TRoot>> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default) =>
        Task.Run(() => Load(path, limits), cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<SafeDocument<TRoot>> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<SafeDocument<TRoot>> LoadAsync(
        Stream stream,
        ReadLimits? limits,
        CancellationToken cancellationToken = default
    ) => Read(await BoundedInput.ReadAsync(stream, null, limits ??= ReadLimits.Default, cancellationToken).ConfigureAwait(false), limits);

    /// <inheritdoc cref="BoundDocument{TRoot}.WasRead"/>
    public bool WasRead(object owner, string property) => _data.WasRead(owner, property);

    /// <summary>
    /// Writes the XML, and replaces an old file atomically. If the path is a package, or the data file of one, its manifest
    /// gets the new size and checksum. A new path that ends in .SAFE, .zip or .tgz gets a copy of the loaded package.
    /// </summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
    /// <exception cref="IOException">The path cannot be written, or holds another product.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be written.</exception>
    public void Save(string path, SaveOptions? options = null) => Serialise(options).Save(path, options, CancellationToken.None);

    /// <summary>Writes the XML to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or a strict save has a warning.
    /// </exception>
    public void Save(Stream stream, SaveOptions? options = null) => _data.Save(stream, options);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default) =>
        await Serialise(options).SaveAsync(path, options, cancellationToken).ConfigureAwait(false);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default) =>
        _data.SaveAsync(stream, options, cancellationToken);

    private static SafeDocument<TRoot> Read(ReadOnlyMemory<byte> bytes, ReadLimits limits) =>
        new(ProductInput.Read(bytes, productType: null, limits), limits);

    private Finding[] WithThoseOfThePackage(IEnumerable<Finding> ofData) =>
        [.. _input.Findings, .. ofData.Select(finding => finding with { Path = _input.DataPath })];

    private Outgoing Serialise(SaveOptions? options)
    {
        using var xml = new MemoryStream(_input.Data.Length);
        _data.Save(xml, options);
        return new Outgoing(xml.ToArray(), _input.Origin, _input.Package, _limits);
    }
}
