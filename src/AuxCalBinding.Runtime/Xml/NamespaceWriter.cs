using System.Text;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Keeps track of the prefixes in the text that is being written, and declares those that are missing. A declaration can become
/// necessary after its tag was written, and is then put in when the element ends.
/// </summary>
/// <param name="output">The text.</param>
/// <param name="quote">The quote around new attribute values.</param>
/// <param name="tidyPrefixOf">Proposes a prefix for a namespace.</param>
internal sealed class NamespaceWriter(ByteBuffer output, byte quote, Func<string, string?> tidyPrefixOf) : IPrefixScope
{
    private readonly Dictionary<string, int> _lastNumbers = [];
    private Tag _current = new(null);
    private Tag? _root;

    /// <summary>Whether new prefixes are gathered on the root, as suits a new document, rather than declared where they are used.</summary>
    public bool DeclaresOnRoot { get; init; }

    public Prefixes Scope => _current.Scope;

    /// <summary>Whether the current tag must declare that there is no default namespace, whatever its old text declared.</summary>
    public bool DropsDefault => _current.DropsDefault;

    /// <summary>Begins an element, before its name is chosen.</summary>
    /// <param name="known">Its prefixes, if its start tag is copied with all that it needs.</param>
    public void Open(Prefixes? known = null)
    {
        Tag tag = _current.Inner ??= new Tag(_current);
        tag.Reset(known ?? _current.Scope);
        _current = tag;
        if (_root is null)
        {
            _root = tag;
            _ = DeclaresOnRoot ? tag.Own : null;
        }
    }

    /// <summary>Notes that the tag's name has been written. Declarations go after it.</summary>
    public void EndName()
    {
        if (_current.Added.Count > 0)
        {
            WriteDeclarations(output);
        }

        _current.NameEnd = output.Length;
    }

    /// <summary>For an element that is copied from a text: makes its prefixes mean here what they meant there.</summary>
    /// <param name="outer">The prefixes around it there.</param>
    /// <param name="inner">The prefixes inside it.</param>
    /// <param name="element">Its text.</param>
    /// <param name="isInPlace">Whether its parent is the same here as there, and has so brought what it needs.</param>
    /// <param name="bringsDefault">False if a default namespace can only be a mistake.</param>
    public void Adopt(Prefixes outer, Prefixes inner, ReadOnlySpan<byte> element, bool isInPlace, bool bringsDefault)
    {
        Tag tag = _current;
        tag.Written = inner == outer ? null : inner;
        if (tag.Scope == outer)
        {
            tag.Scope = inner;
            return;
        }

        if (tag.Written is not null)
        {
            foreach (string prefix in inner.Own)
            {
                Note(prefix, inner.UriOf(prefix)!);
            }
        }

        if (!isInPlace)
        {
            foreach (string prefix in outer.InForce())
            {
                if (prefix.Length > 0 && UriOf(prefix) != inner.UriOf(prefix) && element.IndexOf(Encoding.UTF8.GetBytes(prefix + ":")) >= 0)
                {
                    tag.Declare(prefix, inner.UriOf(prefix)!);
                }
            }
        }

        if (bringsDefault && tag.Scope.Default != inner.Default)
        {
            tag.Declare("", inner.Default);
        }
    }

    /// <summary>Takes in a declaration that the caller writes itself.</summary>
    public void Note(string prefix, string uri) => _current.Own.Declare(prefix, uri);

    /// <summary>Makes a prefix mean a namespace on this tag. Gives false if the tag itself declares it otherwise.</summary>
    public bool TryBind(string prefix, string uri)
    {
        if (UriOf(prefix) == uri)
        {
            return true;
        }

        bool isFree = !_current.Declares(prefix);
        if (isFree)
        {
            _current.Declare(prefix, uri);
        }

        return isFree;
    }

    /// <summary>Lets a name without a prefix mean no namespace on this tag, before its own name is chosen.</summary>
    public void DropDefault()
    {
        if (!TryBind("", ""))
        {
            Note("", "");
            _current.DropsDefault = true;
        }
    }

    public string ElementName(string uri, string local)
    {
        if (uri.Length == 0)
        {
            DropDefault();
        }

        return Prefixes.Join(PrefixFor(uri), local);
    }

    public string AttributeName(string uri, string local) => uri.Length == 0 ? local : $"{NamedPrefixFor(uri)}:{local}";

    public string? UriOf(string prefix) => Scope.UriOf(prefix);

    public string PrefixFor(string uri) => uri.Length == 0 || Scope.Default == uri ? "" : NamedPrefixFor(uri);

    /// <summary>Ends an element, once all of it has been written.</summary>
    public void Close()
    {
        if (_current.Added.Count > 0)
        {
            using var declarations = new ByteBuffer();
            WriteDeclarations(declarations);
            output.Insert(_current.NameEnd, declarations.Written);
        }

        _current = _current.Outer!;
    }

    private void WriteDeclarations(ByteBuffer target)
    {
        foreach (string prefix in _current.Added)
        {
            XmlEscaper.WriteAttribute(
                prefix.Length == 0 ? "xmlns" : "xmlns:" + prefix,
                Encoding.UTF8.GetBytes(UriOf(prefix)!),
                target,
                quote
            );
        }

        _current.Added.Clear();
    }

    private string NamedPrefixFor(string uri)
    {
        if (Scope.PrefixOf(uri) is { } known)
        {
            return known;
        }

        Tag owner = DeclaresOnRoot ? _root! : _current;
        string stem = uri == Prefixes.InstanceNamespace ? "xsi" : tidyPrefixOf(uri) ?? "ns";
        string prefix = stem;

        // One tag can gather thousands, so the search goes on where it last ended.
        int number = owner.Added.Count > 0 ? _lastNumbers.GetValueOrDefault(stem, 1) : 1;
        while (UriOf(prefix) is not null)
        {
            prefix = FormattableString.Invariant($"{stem}{++number}");
        }

        _lastNumbers[stem] = number;
        owner.Declare(prefix, uri);
        return prefix;
    }

    // One serves every element at its depth in turn.
    private sealed class Tag(Tag? outer)
    {
        private Prefixes? _own;

        public Tag? Outer { get; } = outer;

        public Tag? Inner { get; set; }

        public Prefixes Scope { get; set; } = Prefixes.None;

        /// <summary>The scope to declare in. Those of a loaded text are shared, and never changed.</summary>
        public Prefixes Own => _own ??= Scope = new Prefixes(Scope);

        /// <summary>What the tag's old text declares.</summary>
        public Prefixes? Written { get; set; }

        /// <summary>The declarations that are still to be written.</summary>
        public List<string> Added { get; } = [];

        public int NameEnd { get; set; }

        public bool DropsDefault { get; set; }

        public void Reset(Prefixes scope) => (Scope, _own, Written, DropsDefault) = (scope, null, null, false);

        public bool Declares(string prefix) => _own?.Declares(prefix) == true || Written?.Declares(prefix) == true;

        public void Declare(string prefix, string uri)
        {
            Own.Declare(prefix, uri);
            Added.Add(prefix);
        }
    }
}
