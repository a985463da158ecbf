using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Xml.Linq;
using AuxCalBinding.Runtime.Bindings;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Runtime.Output;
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
    // A program may use the runtime without the AUX_CAL library, so no caller can pass in the names of a SAFE package.
    private const string ManifestName = "manifest.safe";
    private const string PackageExtension = ".SAFE";

    private readonly LoadedDocument? _loaded;
    private FileHistory _fileHistory = new(sourceFile: null, sourceMember: "", loadedContent: default);

    /// <summary>Creates a new document, which is saved as indented UTF-8.</summary>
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

    /// <summary>The errors and warnings that loading found. None of them was serious enough to prevent loading.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>
    /// For a new document, the prefixes that its root element declares, each with its namespace. The empty prefix sets the default
    /// namespace. A namespace that is not listed gets the prefix that the schema uses for it.
    /// </summary>
    /// <exception cref="ArgumentException">XML does not allow one of the declarations.</exception>
    public IReadOnlyDictionary<string, string>? Prefixes
    {
        get;
        init => field = value is null ? null : SourceLayout.CheckPrefixes(value);
    }

    /// <summary>
    /// For a new document, the schema location that its root element states. If the root has a namespace, this is either the location
    /// of the schema for that namespace, or pairs of a namespace and a location, separated by spaces.
    /// </summary>
    /// <exception cref="ArgumentException">The value has a character that XML does not allow.</exception>
    public string? SchemaLocation
    {
        get;
        init
        {
            if (StringType.ValidateCharacters(value ?? "") is { } diagnostic)
            {
                throw new ArgumentException(diagnostic.Message, nameof(value));
            }

            field = value;
        }
    }

    /// <summary>Loads a file.</summary>
    /// <exception cref="DocumentFormatException">The file is malformed, so that some value is unknown or ambiguous.</exception>
    /// <exception cref="IOException">The file cannot be opened.</exception>
    public static BoundDocument<TRoot> Load(string path, ReadLimits? limits = null)
    {
        var file = ResolvedPath.Resolve(path);
        return ReadFile(file, file.ReadAllBytes(limits ?? ReadLimits.Default), limits);
    }

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static Task<BoundDocument<TRoot>> LoadAsync(string path, CancellationToken cancellationToken = default) =>
        LoadAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Load(string, ReadLimits?)"/>
    public static async Task<BoundDocument<TRoot>> LoadAsync(string path, ReadLimits? limits, CancellationToken cancellationToken = default)
    {
        var file = ResolvedPath.Resolve(path);
        ReadOnlyMemory<byte> bytes = await CancellableRead
            .RunAsync(cancellable => file.ReadAllBytes(cancellable), limits, cancellationToken)
            .ConfigureAwait(false);
        return ReadFile(file, bytes, limits);
    }

    /// <summary>Loads the rest of a stream, and leaves it open.</summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> Load(Stream stream, ReadLimits? limits = null) =>
        Read(BoundedStreamReader.Read(stream, null, limits ?? ReadLimits.Default), path: null, limits);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static Task<BoundDocument<TRoot>> LoadAsync(Stream stream, CancellationToken cancellationToken = default) =>
        LoadAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Load(Stream, ReadLimits?)"/>
    public static async Task<BoundDocument<TRoot>> LoadAsync(
        Stream stream,
        ReadLimits? limits,
        CancellationToken cancellationToken = default
    )
    {
        var bytes = await BoundedStreamReader
            .ReadAsync(stream, null, limits ?? ReadLimits.Default, cancellationToken)
            .ConfigureAwait(false);
        return Read(bytes, path: null, limits);
    }

    /// <summary>
    /// Loads XML from bytes in memory. The bytes are not copied, so never pass a buffer that will be reused or returned to a pool while
    /// any object that was read from it may still be saved or checked. <see cref="Load(Stream, ReadLimits?)"/> makes a copy.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> Parse(ReadOnlyMemory<byte> bytes, ReadLimits? limits = null) => Read(bytes, path: null, limits);

    /// <summary>
    /// Loads XML from a string. The encoding that it declares is kept, and applies only when the document is saved as bytes.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    [OverloadResolutionPriority(-1)] // Parse(null), Parse(default) and Parse(new(...)) keep meaning the overload for bytes.
    public static BoundDocument<TRoot> Parse(string xml, ReadLimits? limits = null) =>
        Read(SourceText.FromString(xml, limits), path: null, limits);

    /// <summary>
    /// Loads the rest of a reader's text as <see cref="Parse(string, ReadLimits?)"/> does, and leaves the reader open.
    /// </summary>
    /// <exception cref="DocumentFormatException">The XML is malformed, so that some value is unknown or ambiguous.</exception>
    public static BoundDocument<TRoot> Load(TextReader reader, ReadLimits? limits = null) =>
        Parse(BoundedTextReader.Read(reader, limits), limits);

    /// <summary>
    /// Loads an <see cref="XElement"/>, such as one that a wildcard has matched. The document is a copy: later changes to it do
    /// not affect the element, nor the reverse.
    /// </summary>
    /// <exception cref="DocumentFormatException">
    /// The element is not this document's root element, or some value is unknown or ambiguous.
    /// </exception>
    public static BoundDocument<TRoot> FromXElement(XElement element, ReadLimits? limits = null)
    {
        ArgumentNullException.ThrowIfNull(element);
        return Read(XElementConverter.ToBytes(element), path: null, limits);
    }

    /// <summary>
    /// Returns the root element as it would be saved, as an <see cref="XElement"/> that you can put into a wildcard. That of a
    /// new document takes the prefixes and the indent of the file that it is put into, and that of a loaded one keeps its text.
    /// </summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    public XElement ToXElement(SaveOptions? options = null)
    {
        using ByteBuffer bytes = Serialize().ToBytes(options);
        byte[] xml = bytes.Written.ToArray();
        return _loaded is null ? XElementConverter.ParseNew(xml, Root) : XElementConverter.Parse(xml);
    }

    /// <summary>
    /// Returns whether a property got its value from the file. It did not if its element or attribute was absent, or if the
    /// text was not a member of its enumeration. A <see cref="ReadOptions.Lenient"/> load leaves a placeholder in such a
    /// property.
    /// </summary>
    /// <param name="owner">An object of a generated class.</param>
    /// <param name="property">The name of one of its properties, as <see langword="nameof"/> gives it.</param>
    /// <exception cref="ArgumentException">The class has no such property for an element or an attribute.</exception>
    [SuppressMessage("Performance", "CA1822", Justification = "People look for it on the document that they have loaded.")]
    public bool WasRead(object owner, string property)
    {
        ArgumentNullException.ThrowIfNull(owner);
        return PropertySourceFinder.WasRead(owner, property);
    }

    /// <summary>
    /// Validates the model as it is now, without saving it. The findings include the errors of the loaded file that are still there,
    /// and the warnings of a save to a stream. They have no line. Bad content never causes an exception.
    /// </summary>
    public IReadOnlyList<Finding> Check() => Serialize().Check(ReadFindings, Findings);

    /// <summary>Returns the XML as a string. Its declaration still names the encoding that a save as bytes would use.</summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or the save is strict and has a warning.
    /// </exception>
    public string ToXmlString(SaveOptions? options = null) => Serialize().ToText(options);

    /// <summary>
    /// Saves to a file, and replaces an existing one atomically. It never replaces an archive, and it warns if the manifest of a
    /// package lists the file.
    /// </summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, or the save is strict and has a warning.
    /// </exception>
    /// <exception cref="IOException">The path cannot be written, is an archive, or has the extension of an archive.</exception>
    public void Save(string path, SaveOptions? options = null)
    {
        using ByteBuffer bytes = Serialize().ToBytes(options);
        WriteFile(path, bytes.WrittenMemory, options, CancellationToken.None);
    }

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public Task SaveAsync(string path, CancellationToken cancellationToken = default) => SaveAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Save(string, SaveOptions?)"/>
    public async Task SaveAsync(string path, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        cancellationToken.ThrowIfCancellationRequested();
        using ByteBuffer bytes = Serialize().ToBytes(options);
        await Task.Run(() => WriteFile(path, bytes.WrittenMemory, options, cancellationToken), cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Writes to a stream, and leaves it open.</summary>
    /// <exception cref="SaveRefusedException">The model has an error that the loaded file did not have.</exception>
    public void Save(Stream stream, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        using ByteBuffer bytes = Serialize().ToBytes(options);
        stream.Write(bytes.Written);
    }

    /// <summary>
    /// Writes the text of <see cref="ToXmlString"/>, flushes the writer and leaves it open. The declaration is not changed to name the
    /// writer's encoding, so prefer a path or a stream to a <see cref="StreamWriter"/>.
    /// </summary>
    /// <exception cref="SaveRefusedException">
    /// The model has an error that the loaded file did not have, the save is strict and has a warning, or the bytes of a
    /// <see cref="StreamWriter"/> would be read back as other characters.
    /// </exception>
    public void Save(TextWriter writer, SaveOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Serialize().WriteTo(writer, options);
    }

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public Task SaveAsync(Stream stream, CancellationToken cancellationToken = default) => SaveAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Save(Stream, SaveOptions?)"/>
    public async Task SaveAsync(Stream stream, SaveOptions? options, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        cancellationToken.ThrowIfCancellationRequested();
        using ByteBuffer bytes = Serialize().ToBytes(options);
        await stream.WriteAsync(bytes.WrittenMemory, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Loads text that has been decoded, and whose size has been checked.</summary>
    internal static BoundDocument<TRoot> Read(SourceText source, string? path, ReadLimits? limits)
    {
        var diagnostics = new DiagnosticLog();
        TRoot root = TRoot.Binding.Create();
        DocumentReader reader = CreateReader(source, limits ?? ReadLimits.Default, limits is ReadOptions { Lenient: true }, diagnostics);
        LoadedDocument? loaded = reader.Read(TRoot.ElementName, TRoot.Binding, root);
        IReadOnlyList<Finding> findings = diagnostics.ToFindings(path, source.Utf8.Span);
        if (diagnostics.FatalCount > 0)
        {
            throw new DocumentFormatException(findings);
        }

        return new BoundDocument<TRoot>(root, loaded, findings);
    }

    private static BoundDocument<TRoot> ReadFile(ResolvedPath file, ReadOnlyMemory<byte> bytes, ReadLimits? limits)
    {
        BoundDocument<TRoot> document = Read(bytes, file.DisplayPath, limits);
        document._fileHistory = new FileHistory(file, sourceMember: "", bytes);
        return document;
    }

    private static BoundDocument<TRoot> Read(ReadOnlyMemory<byte> bytes, string? path, ReadLimits? limits)
    {
        BoundedStreamReader.EnsureWithinLimit(bytes.Length, path, limits ?? ReadLimits.Default);
        return Read(SourceText.Decode(bytes), path, limits);
    }

    private static DocumentReader CreateReader(SourceText source, ReadLimits limits, bool isLenient, DiagnosticLog diagnostics) =>
        new(source, limits, diagnostics) { IsLenient = isLenient, AllowsDoctype = true };

    /// <summary>Reads XML that was written from the model, as leniently as the document was loaded.</summary>
    private IReadOnlyList<Finding> ReadFindings(SourceText written)
    {
        var diagnostics = new DiagnosticLog();
        DocumentReader reader = CreateReader(written, ReadLimits.None, isLenient: _loaded is { Text.IsLenient: true }, diagnostics);
        reader.Read(TRoot.ElementName, TRoot.Binding, TRoot.Binding.Create());
        return diagnostics.ToFindings(path: null, written.Utf8.Span);
    }

    private void WriteFile(string path, ReadOnlyMemory<byte> xml, SaveOptions? options, CancellationToken cancellationToken) =>
        FileWriter.Save(path, xml, _fileHistory, target => PlanWrite(target, xml), options, cancellationToken);

    private WritePlan PlanWrite(ResolvedPath target, ReadOnlyMemory<byte> xml)
    {
        WritePlan plan = StandaloneFilePlanner.Plan(target, xml, _fileHistory);
        var naming = new PackageNaming(ManifestFileName: ManifestName, FolderExtension: PackageExtension);
        if (plan is CreateFilePlan or ReplaceFilePlan && OwningPackage.Find(target, naming) is { } package)
        {
            return package.CheckPlan(plan, xml);
        }

        return plan;
    }

    private SerializedXml Serialize()
    {
        var diagnostics = new DiagnosticLog();
        ByteBuffer bytes;
        if (_loaded is null)
        {
            SourceLayout layout = SourceLayout.Default with { Prefixes = Prefixes, SchemaLocation = SchemaLocation };
            bytes = DocumentWriter.WriteNew(TRoot.ElementName, TRoot.Binding, Root, layout, diagnostics);
        }
        else
        {
            bytes = DocumentWriter.Write(TRoot.ElementName, TRoot.Binding, Root, _loaded, diagnostics);
        }

        return new SerializedXml(bytes, _loaded?.Text.Source, diagnostics) { IsSaveWarning = IsSaveWarning };
    }

    /// <summary>
    /// Whether a warning is about something that the save itself does, such as dropping content. A warning about a value, such as lost
    /// precision, is not reported, because the caller set that value.
    /// </summary>
    private static bool IsSaveWarning(Finding finding) =>
        finding is { Severity: Severity.Warning, Rule: XmlRules.ContentDropped or XmlRules.ContentImported or XmlRules.WrongContent };
}
