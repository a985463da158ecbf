using System.Diagnostics.CodeAnalysis;

namespace AuxCalBinding.Runtime;

/// <summary>
/// An XML document bound to generated classes. Saving reuses the loaded text wherever a value is unchanged, so an unedited
/// document gives the same bytes and an edited one differs only at the edits.
/// </summary>
/// <typeparam name="TRoot">The generated class of the root element.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "The root type cannot be inferred from a path.")]
public sealed partial class BoundDocument<TRoot>
    where TRoot : class, IDocumentRoot<TRoot>
{
    private readonly SourceMap? _map;

    /// <summary>Makes a new document, which is saved as indented UTF-8.</summary>
    public BoundDocument(TRoot root)
        : this(root, null, []) { }

    private BoundDocument(TRoot root, SourceMap? map, IReadOnlyList<Finding> findings)
    {
        ArgumentNullException.ThrowIfNull(root);
        Root = root;
        Findings = findings;
        _map = map;
    }

    /// <summary>The model. Edit it in place.</summary>
    public TRoot Root { get; }

    /// <summary>What was wrong with the file when it was loaded, though every value could be read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>Loads the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> Load(Stream stream, ReadLimits? limits = null) =>
        Read(BoundedInput.Read(stream, null, limits ?? ReadLimits.Default), null, limits);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<BoundDocument<TRoot>> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<BoundDocument<TRoot>> LoadAsync(
        Stream stream,
        ReadLimits? limits,
        CancellationToken cancellationToken = default
    ) =>
        Read(
            await BoundedInput.ReadAsync(stream, null, limits ?? ReadLimits.Default, cancellationToken).ConfigureAwait(false),
            null,
            limits
        );

    /// <summary>Reads bytes in memory. The document keeps them without a copy, so do not change them while it may still be saved.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) => Read(bytes, null, limits);

    /// <summary>Writes to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    public void Save(Stream stream, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer bytes = Serialise(options);
        stream.Write(bytes.Written);
    }

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public async Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer bytes = Serialise(options);
        await stream.WriteAsync(bytes.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    private static BoundDocument<TRoot> Read(ReadOnlyMemory<byte> bytes, string? path, ReadLimits? limits)
    {
        limits ??= ReadLimits.Default;
        BoundedInput.EnsureWithinLimit(bytes.Length, path, limits);
        var faults = new FaultLog();
        SourceText source = SourceText.Decode(bytes);
        TRoot root = TRoot.Binding.Create();
        SourceMap? map = BindingReader.ReadDocument(source, TRoot.ElementName, TRoot.Binding, root, limits, faults);
        IReadOnlyList<Finding> findings = faults.ToFindings(path, source.Utf8.Span);
        if (map?.Namespaces is not null && TRoot.Binding.XsdSchema?.HasNamespaces == true)
        {
            Homes.Add(map);
        }

        return faults.FatalCount > 0 ? throw new DocumentFormatException(findings) : new BoundDocument<TRoot>(root, map, findings);
    }

    private ByteBuffer Serialise(SaveOptions? options)
    {
        var faults = new FaultLog();
        ByteBuffer bytes = BindingWriter.WriteDocument(
            TRoot.ElementName,
            TRoot.Binding,
            Root,
            _map is null ? SourceLayout.Default : SourceLayout.Of(_map),
            faults
        );
        SaveRefusedException.ThrowIfAny(faults.ToFindings(null, []), options);
        return bytes;
    }
}
