using System.Diagnostics.CodeAnalysis;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Bindings;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime;

/// <summary>
/// An XML document bound to generated classes. Saving reuses the loaded text wherever a value is unchanged, so an unedited
/// document gives the same bytes and an edited one differs only at the edits.
/// </summary>
/// <typeparam name="TRoot">The generated class of the root element.</typeparam>
[SuppressMessage("Design", "CA1000", Justification = "The root type cannot be inferred from a path.")]
public sealed class BoundDocument<TRoot>
    where TRoot : class, IDocumentRoot<TRoot>
{
    private readonly LoadedDocument? _loaded;
    private Origin _origin = new(file: null, member: "", loaded: default);

    /// <summary>Makes a new document, which is saved as indented UTF-8.</summary>
    public BoundDocument(TRoot root)
        : this(root, null, []) { }

    private BoundDocument(TRoot root, LoadedDocument? loaded, IReadOnlyList<Finding> findings)
    {
        ArgumentNullException.ThrowIfNull(root);
        Root = root;
        Findings = findings;
        _loaded = loaded;
    }

    /// <summary>The model. Edit it in place.</summary>
    public TRoot Root { get; }

    /// <summary>What was wrong with the file when it was loaded, though every value could be read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// For a new document, the prefixes that its root declares, each with its namespace. The empty prefix gives the default namespace.
    /// Any other namespace gets the schema's own prefix.
    /// </summary>
    /// <exception cref="ArgumentException">XML does not allow one of the declarations.</exception>
    public IReadOnlyDictionary<string, string>? Prefixes
    {
        get;
        init => field = value is null ? null : SourceLayout.CheckPrefixes(value);
    }

    /// <summary>
    /// For a new document, where its root says that the schema is. If the root has a namespace, this is either the location for that
    /// one, or pairs of a namespace and a location with spaces between them.
    /// </summary>
    /// <exception cref="ArgumentException">XML cannot hold one of its characters.</exception>
    public string? SchemaLocation
    {
        get;
        init => field = StringType.FindIllegal(value ?? "") is { } fault ? throw new ArgumentException(fault.Text, nameof(value)) : value;
    }

    /// <summary>Loads a file.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static BoundDocument<TRoot> Load(string path, ReadLimits? limits = null)
    {
        var file = Location.Look(path);
        return Read(file, file.Read(limits ?? ReadLimits.Default), limits);
    }

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<BoundDocument<TRoot>> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<BoundDocument<TRoot>> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default)
    {
        var file = Location.Look(path);
        using Stream stream = file.OpenRead();
        return Read(
            file,
            await BoundedInput.ReadAsync(stream, path, limits ?? ReadLimits.Default, cancellationToken).ConfigureAwait(false),
            limits
        );
    }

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

    /// <summary>Reads bytes in memory. They are kept without a copy, so do not change them while any object from them may still be saved.</summary>
    /// <exception cref="DocumentFormatException">Some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) => Read(bytes, null, limits);

    /// <summary>Reads untyped XML, such as the filling of a wildcard. Later changes to the one do not reach the other.</summary>
    /// <exception cref="DocumentFormatException">It is another element, or some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> FromXElement(XElement element, ReadLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(element);
        return Read(XElements.ToBytes(element), null, limits);
    }

    /// <summary>Gives the root element as it would be saved, as untyped XML that can fill a wildcard.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    public XElement ToXElement(SaveOptions? options = null)
    {
        using ByteBuffer bytes = Serialise(options);
        return XElements.Parse(bytes.Written.ToArray());
    }

    /// <summary>
    /// Whether the file gave a property its value on loading. It did not if the element or attribute was absent, or was no member of
    /// its enumeration, so that a <see cref="ReadOptions.Lenient"/> load has left a placeholder.
    /// </summary>
    /// <param name="owner">An object of a generated class.</param>
    /// <param name="property">The name of one of its properties, as <see langword="nameof"/> gives it.</param>
    /// <exception cref="ArgumentException">The class has no such property for an element or an attribute.</exception>
    [SuppressMessage("Performance", "CA1822", Justification = "People look for it on the document that they have loaded.")]
    public bool WasRead(object owner, string property)
    {
        ArgumentNullException.ThrowIfNull(owner);
        return ReadMembers.WasRead(owner, property);
    }

    /// <summary>Writes a file, and replaces an old one atomically. It never replaces an archive, and warns if a package's manifest names the file.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have, or a strict save has a warning.</exception>
    /// <exception cref="IOException">The path cannot be written, is an archive, or is named as one.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer bytes = Serialise(options);
        Write(path, bytes.WrittenMemory, options, CancellationToken.None);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        using ByteBuffer bytes = Serialise(options);
        await Task.Run(() => Write(path, bytes.WrittenMemory, options, cancellationToken), cancellationToken).ConfigureAwait(false);
    }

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

    private static BoundDocument<TRoot> Read(Location file, ReadOnlyMemory<byte> bytes, ReadLimits? limits)
    {
        BoundDocument<TRoot> document = Read(bytes, file.Given, limits);
        document._origin = new Origin(file, "", bytes);
        return document;
    }

    private static BoundDocument<TRoot> Read(ReadOnlyMemory<byte> bytes, string? path, ReadLimits? limits)
    {
        limits ??= ReadLimits.Default;
        BoundedInput.EnsureWithinLimit(bytes.Length, path, limits);
        var faults = new FaultLog();
        SourceText source = SourceText.Decode(bytes);
        TRoot root = TRoot.Binding.Create();
        var reader = new DocumentReader(source, limits, faults)
        {
            IsLenient = limits is ReadOptions { Lenient: true },
            AllowsDoctype = true,
        };
        LoadedDocument? loaded = reader.Read(TRoot.ElementName, TRoot.Binding, root);
        IReadOnlyList<Finding> findings = faults.ToFindings(path, source.Utf8.Span);
        return faults.FatalCount > 0 ? throw new DocumentFormatException(findings) : new BoundDocument<TRoot>(root, loaded, findings);
    }

    private void Write(string path, ReadOnlyMemory<byte> xml, SaveOptions? options, CancellationToken cancellationToken) =>
        FileWriter.Save(path, xml, _origin, target => Plan(target, xml), options, cancellationToken);

    private WritePlan Plan(Location target, ReadOnlyMemory<byte> xml)
    {
        // A program may use this class without the library above the runtime, so nobody can pass these names in.
        var safe = new PackageNaming(Manifest: "manifest.safe", FolderExtension: ".SAFE");
        WritePlan plan = PlainFiles.Plan(target, xml, _origin);
        return plan is CreateFile or ReplaceFile && OwningPackage.Find(target, safe) is { } package ? package.Guard(plan, xml) : plan;
    }

    private ByteBuffer Serialise(SaveOptions? options)
    {
        var faults = new FaultLog();
        ByteBuffer bytes = _loaded is null
            ? DocumentWriter.WriteNew(
                TRoot.ElementName,
                TRoot.Binding,
                Root,
                SourceLayout.Default with
                {
                    Prefixes = Prefixes,
                    SchemaLocation = SchemaLocation,
                },
                faults
            )
            : DocumentWriter.Write(TRoot.ElementName, TRoot.Binding, Root, _loaded, faults);
        IReadOnlyList<Finding> findings = faults.ToFindings(null, []);
        SaveRefusedException.ThrowIfAny(findings, options);
        SaveRefusedException.ThrowIfStrict([.. findings.Where(IsAboutSaving)], options);
        return bytes;
    }

    // A value that a new text spells only nearly, for one, is no news to whoever set it.
    private static bool IsAboutSaving(Finding finding) =>
        finding is { Severity: Severity.Warning, Rule: XmlRules.ContentDropped or XmlRules.ContentImported or XmlRules.WrongContent };
}
