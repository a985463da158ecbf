using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// What all parts of the writer use while they write one model. It only holds them together: each property is fixed for the whole save,
/// and each object in it keeps its own state.
/// </summary>
internal sealed class WritePass : IDisposable
{
    private readonly Dictionary<LoadedText, NameResolver> _importedNameResolvers = [];

    public WritePass(SchemaInfo? schema, LoadedDocument? document, SourceLayout layout, ByteBuffer output, DiagnosticLog diagnostics)
    {
        Schema = schema;
        Document = document;
        TargetText = document?.Text;
        Layout = layout;
        Output = output;
        Elements = new WriteStack(this);
        Log = new WriteLog(diagnostics, Elements);
        SourceMap = new SourceMap(output);
        Pending = new PendingAttributes(Log);
        Sources = new SourceCache(SourceNodes);
        Names = new NameResolver(schema) { IsLenient = TargetText?.IsLenient == true, Alias = TargetText?.Alias };

        Namespaces = new NamespaceWriter(output, layout.Quote, uri => schema?.FindPrefix(uri)) { DeclaresOnRoot = document is null };
    }

    /// <summary>The schema. It is null only for code that release 1.0.0 generated.</summary>
    public SchemaInfo? Schema { get; }

    /// <summary>The loaded document that is being saved, or null for a new document.</summary>
    public LoadedDocument? Document { get; }

    /// <summary>The source text of <see cref="Document"/>. Source text from any other file counts as imported.</summary>
    public LoadedText? TargetText { get; }

    /// <summary>Whether <see cref="TextComparer"/> is used. It only saves time, so tests compare the output with and without it.</summary>
    public bool UsesComparer { get; init; } = true;

    public SourceLayout Layout { get; }

    public ByteBuffer Output { get; }

    public WriteLog Log { get; }

    public SourceMap SourceMap { get; }

    public WriteStack Elements { get; }

    /// <summary>Resolves the names in the output.</summary>
    public NameResolver Names { get; }

    public NamespaceWriter Namespaces { get; }

    /// <summary>The nodes of the source elements that are in use.</summary>
    public SourceNodeTable SourceNodes { get; } = new();

    public SourceCache Sources { get; }

    /// <summary>The attributes for the next start tag.</summary>
    public PendingAttributes Pending { get; }

    /// <summary>The current element.</summary>
    public WriteFrame Frame => Elements.Current;

    /// <summary>Returns the resolver for the names in a source text.</summary>
    public NameResolver GetNameResolver(LoadedText text)
    {
        if (text == TargetText)
        {
            return Names;
        }

        if (!_importedNameResolvers.TryGetValue(text, out NameResolver? names))
        {
            names = new NameResolver(Schema) { IsLenient = text.IsLenient, Alias = text.Alias };
            _importedNameResolvers[text] = names;
        }

        return names;
    }

    public void Dispose() => SourceNodes.Dispose();
}
