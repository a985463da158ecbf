using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Writes the name of a start tag, and the namespace declarations that it needs. It keeps the source tag's name and prefix if they are
/// still right.
/// </summary>
internal sealed class TagNameWriter(WritePass pass)
{
    private readonly NamespaceWriter _namespaces = pass.Namespaces;
    private readonly Dictionary<ElementInfo, PrefixedName> _cachedNames = [];

    /// <summary>Returns the namespace that an element has in the target file.</summary>
    public string GetNamespace(ElementInfo element) => InFile(pass.Schema?.UriOf(element.Prefix) ?? "");

    /// <summary>Converts a type name with the schema's prefix into one with a prefix of the target file.</summary>
    public string TypeName(string name)
    {
        (string prefix, string local) = Prefixes.Split(name);
        return Prefixes.Join(_namespaces.PrefixFor(InFile(pass.Schema!.UriOf(prefix))), local);
    }

    /// <summary>Returns an attribute's name with a prefix of the target file.</summary>
    public string AttributeName(AttributeInfo info)
    {
        (string prefix, string local) = Prefixes.Split(info.Name);
        string uri = info.IsQualified ? pass.Schema!.UriOf(prefix) : "";
        return _namespaces.AttributeName(InFile(uri).Length > 0 ? InFile(uri) : uri, local);
    }

    /// <summary>
    /// Returns the name to write for a new element, if it is known without declaring or looking up a prefix. Otherwise it returns null.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte[]? FindCachedName(ElementInfo element)
    {
        if (element.Prefix == pass.Names.GetDefaultPrefix(_namespaces.Scope))
        {
            return element.Utf8Local;
        }

        return _cachedNames.TryGetValue(element, out PrefixedName? cached) && cached.Scope == _namespaces.Scope ? cached.Name : null;
    }

    /// <summary>
    /// Writes the opening bracket and the name of a start tag, opens its scope in the <see cref="NamespaceWriter"/>, and returns the
    /// name.
    /// </summary>
    /// <param name="frame">The element.</param>
    /// <param name="hasNameInNoNamespace">Whether one of the element's values is a qualified name that is in no namespace.</param>
    public ReadOnlySpan<byte> Write(WriteFrame frame, bool hasNameInNoNamespace)
    {
        _namespaces.Open();
        Prefixes? sourceScope = frame.Reuse == Reuse.Text ? AdoptSourcePrefixes(frame) : null;
        if (frame.Parent is null && sourceScope is null)
        {
            DeclareOnRoot(frame.Declaration);
        }

        if (hasNameInNoNamespace)
        {
            _namespaces.DropDefault();
        }

        bool keepsSourceName = sourceScope is not null && CanKeepSourceName(frame, sourceScope);
        frame.NewName = keepsSourceName ? null : FindCachedName(frame.Declaration) ?? ChooseName(frame.Declaration);
        frame.HasSourceScope = sourceScope is not null && !frame.IsImported && _namespaces.Scope.Default == sourceScope.Default;
        ReadOnlySpan<byte> name = frame.NewName ?? frame.SourceNode.Name(frame.SourceBytes);
        pass.Output.Append((byte)'<');
        pass.Output.AppendShort(name);
        _namespaces.EndName();
        return name;
    }

    // A leniently loaded file keeps its own namespace in place of the schema's.
    private string InFile(string uri) => pass.Names.Alias is { } alias && uri == alias.InSchema ? alias.InFile : uri;

    // Makes the namespace prefixes of the source element available in the output, and returns those in scope inside its start tag.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private Prefixes AdoptSourcePrefixes(WriteFrame frame)
    {
        LoadedText text = frame.Source.Text!;
        if (text.Prefixes is null && _namespaces.Scope == Prefixes.None)
        {
            return Prefixes.None;
        }

        Prefixes outer = text.PrefixesAt(frame.SourceNode.Start);
        Prefixes inner = frame.SourceNode.HasNameOnlyTag ? outer : text.PrefixesAt(frame.SourceNode.Start + 1);
        bool keepsDefault = !frame.IsImported || NeedsSourceDefault(frame, inner);
        _namespaces.Adopt(outer, inner, frame.SourceNode.GetOuterXml(text.Bytes), frame.Source.IsInPlace, keepsDefault);
        return inner;
    }

    // Whether an imported element must keep the default namespace that it had in its source file.
    private bool NeedsSourceDefault(WriteFrame imported, Prefixes sourceScope)
    {
        LoadedText text = imported.Source.Text!;
        if (pass.Names.IgnoresNamespaces || text.Alias != pass.Names.Alias)
        {
            return false;
        }

        // If all names have prefixes, none needs xmlns="". A value that does need it asks for it when it is written, but that is
        // impossible for a value of unknown type, as in unknown content or a wildcard attribute.
        bool mayHaveNameInNoNamespace = text.MayHoldMoreThanModel || AttributeInfo.WildcardOf(imported.Attributes) is not null;
        return sourceScope.Default.Length > 0 || mayHaveNameInNoNamespace || !imported.SourceNode.Name(text.Bytes).Contains((byte)':');
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DeclareOnRoot(ElementInfo root)
    {
        foreach ((string prefix, string uri) in pass.Layout.Prefixes ?? new Dictionary<string, string>())
        {
            _namespaces.TryBind(prefix, uri);
        }

        if (root.Prefix.Length == 0)
        {
            return;
        }

        string rootUri = GetNamespace(root);
        if (rootUri == pass.Schema!.DefaultNamespace && _namespaces.Scope.PrefixOf(rootUri) is null)
        {
            _namespaces.TryBind("", rootUri);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CanKeepSourceName(WriteFrame frame, Prefixes sourceScope)
    {
        if (frame is { Source.IsInPlace: true, IsImported: false, Substitute: null } && _namespaces.Scope.Default == sourceScope.Default)
        {
            return true;
        }

        ResolvedName name = pass.Names.Resolve(frame.SourceNode.Name(frame.SourceBytes), _namespaces.Scope);
        return name.Is(frame.Declaration)
            || (!frame.IsImported && pass.Names.MayBeOlderNamespace(name.Uri) && name.Local.SequenceEqual(frame.Declaration.Utf8Local));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte[] ChooseName(ElementInfo element)
    {
        byte[] name = Encoding.UTF8.GetBytes(_namespaces.ElementName(GetNamespace(element), Encoding.UTF8.GetString(element.Utf8Local)));
        _cachedNames[element] = new PrefixedName(_namespaces.Scope, name);
        return name;
    }

    private sealed record PrefixedName(Prefixes Scope, byte[] Name);
}
