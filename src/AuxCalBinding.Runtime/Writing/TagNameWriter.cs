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
    public string GetNamespace(ElementInfo element) => ToFileNamespace(pass.Schema?.GetUri(element.Prefix) ?? "");

    /// <summary>Converts a type name with the schema's prefix into one with a prefix of the target file.</summary>
    public string GetTypeName(string name)
    {
        (string prefix, string local) = PrefixScope.SplitName(name);
        return PrefixScope.JoinName(_namespaces.GetPrefix(ToFileNamespace(pass.Schema!.GetUri(prefix))), local);
    }

    /// <summary>Returns an attribute's name with a prefix of the target file.</summary>
    public string GetAttributeName(AttributeInfo info)
    {
        (string prefix, string local) = PrefixScope.SplitName(info.Name);
        string uri = info.IsQualified ? pass.Schema!.GetUri(prefix) : "";
        return _namespaces.GetAttributeName(ToFileNamespace(uri).Length > 0 ? ToFileNamespace(uri) : uri, local);
    }

    /// <summary>
    /// Returns the name to write for a new element, if it is known without declaring or looking up a prefix. Otherwise it returns null.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte[]? FindCachedName(ElementInfo element)
    {
        if (element.Prefix == pass.Names.GetDefaultPrefix(_namespaces.Scope))
        {
            return element.Utf8LocalName;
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
        _namespaces.OpenElement();
        PrefixScope? sourceScope = frame.Reuse == Reuse.Text ? AdoptSourcePrefixes(frame) : null;
        if (frame.Parent is null && sourceScope is null)
        {
            DeclareOnRoot(frame.Declaration);
        }

        if (hasNameInNoNamespace)
        {
            _namespaces.RemoveDefaultNamespace();
        }

        bool keepsSourceName = sourceScope is not null && CanKeepSourceName(frame, sourceScope);
        byte[]? newName = keepsSourceName ? null : FindCachedName(frame.Declaration) ?? ChooseName(frame.Declaration);
        bool hasSourceScope =
            sourceScope is not null && !frame.IsImported && _namespaces.Scope.DefaultNamespace == sourceScope.DefaultNamespace;
        frame.BeginStartTag(newName, hasSourceScope);
        ReadOnlySpan<byte> name = newName ?? frame.SourceNode.GetName(frame.SourceBytes);
        pass.Output.Append((byte)'<');
        pass.Output.AppendShort(name);
        _namespaces.EndName();
        return name;
    }

    // A leniently loaded file keeps its own namespace in place of the schema's.
    private string ToFileNamespace(string uri) => pass.Names.Alias is { } alias && uri == alias.InSchema ? alias.InFile : uri;

    // Makes the namespace prefixes of the source element available in the output, and returns those in scope inside its start tag.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private PrefixScope AdoptSourcePrefixes(WriteFrame frame)
    {
        LoadedText text = frame.Source.Text!;
        if (text.Prefixes is null && _namespaces.Scope == PrefixScope.Empty)
        {
            return PrefixScope.Empty;
        }

        PrefixScope outer = text.PrefixesAt(frame.SourceNode.Start);
        PrefixScope inner = frame.SourceNode.HasNameOnlyTag ? outer : text.PrefixesAt(frame.SourceNode.Start + 1);
        bool keepsDefault = !frame.IsImported || NeedsSourceDefault(frame, inner);
        IEnumerable<string>? usedPrefixes = frame.Source.IsInPlace ? null : pass.Sources.FindPrefixes(text, frame.SourceNode);
        _namespaces.CopyDeclarations(outer, inner, usedPrefixes, keepsDefault);
        return inner;
    }

    // Whether an imported element must keep the default namespace that it had in its source file.
    private bool NeedsSourceDefault(WriteFrame imported, PrefixScope sourceScope)
    {
        LoadedText text = imported.Source.Text!;
        if (pass.Names.IgnoresNamespaces || text.Alias != pass.Names.Alias)
        {
            return false;
        }

        // If all names have prefixes, none needs xmlns="". A value that does need it asks for it when it is written, but that is
        // impossible for a value of unknown type, as in unknown content or a wildcard attribute.
        bool mayHaveNameInNoNamespace = text.MayHoldMoreThanModel || AttributeInfo.FindWildcard(imported.Attributes) is not null;
        return sourceScope.DefaultNamespace.Length > 0
            || mayHaveNameInNoNamespace
            || !imported.SourceNode.GetName(text.Bytes).Contains((byte)':');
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
        if (rootUri == pass.Schema!.DefaultNamespace && _namespaces.Scope.LookupPrefix(rootUri) is null)
        {
            _namespaces.TryBind("", rootUri);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CanKeepSourceName(WriteFrame frame, PrefixScope sourceScope)
    {
        if (
            frame is { Source.IsInPlace: true, IsImported: false, Substitute: null }
            && _namespaces.Scope.DefaultNamespace == sourceScope.DefaultNamespace
        )
        {
            return true;
        }

        ResolvedName name = pass.Names.Resolve(frame.SourceNode.GetName(frame.SourceBytes), _namespaces.Scope);
        return name.Matches(frame.Declaration)
            || (!frame.IsImported && pass.Names.MayBeOlderNamespace(name.Uri) && name.Local.SequenceEqual(frame.Declaration.Utf8LocalName));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte[] ChooseName(ElementInfo element)
    {
        byte[] name = Encoding.UTF8.GetBytes(
            _namespaces.GetElementName(GetNamespace(element), Encoding.UTF8.GetString(element.Utf8LocalName))
        );
        _cachedNames[element] = new PrefixedName(_namespaces.Scope, name);
        return name;
    }

    private sealed record PrefixedName(PrefixScope Scope, byte[] Name);
}
