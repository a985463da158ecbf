using System.Runtime.CompilerServices;
using System.Text;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Begins a start tag: keeps its old name if that is still right, and brings or chooses the prefixes that it needs.</summary>
internal sealed class TagNameWriter(WritePass pass)
{
    private readonly NamespaceWriter _namespaces = pass.Namespaces;
    private readonly Dictionary<ElementInfo, PrefixedName> _prefixed = [];

    /// <summary>The namespace that an element has in this file.</summary>
    public string NamespaceOf(ElementInfo element) => InFile(pass.Schema?.UriOf(element.Prefix) ?? "");

    /// <summary>The name of a type of the tables in this file.</summary>
    public string TypeName(string name)
    {
        (string prefix, string local) = Prefixes.Split(name);
        return Prefixes.Join(_namespaces.PrefixFor(InFile(pass.Schema!.UriOf(prefix))), local);
    }

    public string AttributeName(AttributeInfo info)
    {
        (string prefix, string local) = Prefixes.Split(info.Name);
        string uri = info.IsQualified ? pass.Schema!.UriOf(prefix) : "";
        return _namespaces.AttributeName(InFile(uri).Length > 0 ? InFile(uri) : uri, local);
    }

    /// <summary>The name of a new element, if it needs no declaration here and is at hand.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public byte[]? KnownName(ElementInfo element) =>
        element.Prefix == pass.Names.DefaultPrefix(_namespaces.Scope) ? element.Utf8Local
        : _prefixed.TryGetValue(element, out PrefixedName? known) && known.Scope == _namespaces.Scope ? known.Name
        : null;

    /// <summary>Opens the element in <see cref="NamespaceWriter"/> too, and gives its name.</summary>
    /// <param name="frame">The element.</param>
    /// <param name="hasBareName">Whether one of its values is a qualified name without a namespace.</param>
    public ReadOnlySpan<byte> Write(WriteFrame frame, bool hasBareName)
    {
        _namespaces.Open();
        Prefixes? old = frame.Reuse == Reuse.Text ? Adopt(frame) : null;
        if (frame.Parent is null && old is null)
        {
            DeclareOnRoot(frame.Declaration);
        }

        if (hasBareName)
        {
            _namespaces.DropDefault();
        }

        frame.NewName = old is not null && KeepsName(frame, old) ? null : KnownName(frame.Declaration) ?? Choose(frame.Declaration);
        frame.HasOldScope = old is not null && !frame.IsGuest && _namespaces.Scope.Default == old.Default;
        ReadOnlySpan<byte> name = frame.NewName ?? frame.Old.Name(frame.OldText);
        pass.Output.Append((byte)'<');
        pass.Output.AppendShort(name);
        _namespaces.EndName();
        return name;
    }

    private string InFile(string uri) => pass.Names.Alias is { } alias && uri == alias.InSchema ? alias.InFile : uri;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Prefixes Adopt(WriteFrame frame)
    {
        LoadedText text = frame.Basis.Text!;
        if (text.Prefixes is null && _namespaces.Scope == Prefixes.None)
        {
            return Prefixes.None;
        }

        Prefixes outer = text.PrefixesAt(frame.Old.Start);
        Prefixes inner = frame.Old.HasBareTag ? outer : text.PrefixesAt(frame.Old.Start + 1);
        bool bringsDefault = !frame.IsGuest || NeedsOwnDefault(frame, inner);
        _namespaces.Adopt(outer, inner, frame.Old.Whole(text.Bytes), frame.Basis.IsInPlace, bringsDefault);
        return inner;
    }

    private bool NeedsOwnDefault(WriteFrame guest, Prefixes old)
    {
        LoadedText text = guest.Basis.Text!;
        if (pass.Names.IgnoresNamespaces || text.Alias != pass.Names.Alias)
        {
            return false;
        }

        // Where all names have prefixes, none needs an xmlns="". A value that does asks for it, unless its type is not known.
        bool mayHaveBareName = text.SaysMore || AttributeInfo.WildcardOf(guest.Attributes) is not null;
        return old.Default.Length > 0 || mayHaveBareName || !guest.Old.Name(text.Bytes).Contains((byte)':');
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void DeclareOnRoot(ElementInfo root)
    {
        foreach ((string prefix, string uri) in pass.Layout.Prefixes ?? new Dictionary<string, string>())
        {
            _namespaces.TryBind(prefix, uri);
        }

        if (
            root.Prefix.Length > 0
            && NamespaceOf(root) is var own
            && own == pass.Schema!.DefaultNamespace
            && _namespaces.Scope.PrefixOf(own) is null
        )
        {
            _namespaces.TryBind("", own);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool KeepsName(WriteFrame frame, Prefixes old)
    {
        if (frame is { Basis.IsInPlace: true, IsGuest: false, Substitute: null } && _namespaces.Scope.Default == old.Default)
        {
            return true;
        }

        TagName name = pass.Names.Resolve(frame.Old.Name(frame.OldText), _namespaces.Scope);
        return name.Is(frame.Declaration)
            || (!frame.IsGuest && pass.Names.MayBeOlder(name.Uri) && name.Local.SequenceEqual(frame.Declaration.Utf8Local));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private byte[] Choose(ElementInfo element)
    {
        byte[] name = Encoding.UTF8.GetBytes(_namespaces.ElementName(NamespaceOf(element), Encoding.UTF8.GetString(element.Utf8Local)));
        _prefixed[element] = new PrefixedName(_namespaces.Scope, name);
        return name;
    }

    private sealed record PrefixedName(Prefixes Scope, byte[] Name);
}
