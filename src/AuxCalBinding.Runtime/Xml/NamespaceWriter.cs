using System.Text;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Tracks the prefixes that are in scope while XML is written, and declares those that are missing. A value can turn out to need a
/// prefix after its start tag was written. That declaration is inserted into the tag when the element ends.
/// </summary>
/// <param name="output">The buffer that the XML is written to.</param>
/// <param name="quote">The quote around new attribute values.</param>
/// <param name="tidyPrefixOf">Suggests a prefix for a namespace, or returns null if it has no preference.</param>
internal sealed class NamespaceWriter(ByteBuffer output, byte quote, Func<string, string?> tidyPrefixOf) : IPrefixScope
{
    // For each stem of a generated prefix, such as "ns", the number that was last appended to it.
    private readonly Dictionary<string, int> _lastNumbers = [];
    private Tag _current = new(null);
    private Tag? _root;

    /// <summary>
    /// Whether new prefixes are declared on the root element, as suits a new document, rather than where they are used.
    /// </summary>
    public bool DeclaresOnRoot { get; init; }

    /// <summary>The prefixes that are in scope inside the current element.</summary>
    public Prefixes Scope => _current.Scope;

    /// <summary>
    /// Whether the current tag must have <c>xmlns=""</c> in place of the default namespace that its source text declares.
    /// </summary>
    public bool DropsDefault => _current.DropsDefault;

    /// <summary>Starts an element. Call it before choosing the element's name.</summary>
    /// <param name="known">
    /// The element's scope, if its start tag is copied from the source and already declares all that it needs.
    /// </param>
    public void Open(Prefixes? known = null)
    {
        _current.Inner ??= new Tag(_current);
        Tag tag = _current.Inner;
        tag.Reset(known ?? _current.Scope);
        _current = tag;
        if (_root is null)
        {
            _root = tag;
            if (DeclaresOnRoot)
            {
                // The descendants must inherit the very scope to which their prefixes will be added.
                tag.EnsureOwnScope();
            }
        }
    }

    /// <summary>
    /// Writes the pending declarations. Call it right after writing the tag's name; later declarations are inserted there too.
    /// </summary>
    public void EndName()
    {
        if (_current.Added.Count > 0)
        {
            WriteDeclarations(output);
        }

        _current.NameEnd = output.Length;
    }

    /// <summary>
    /// For an element that is copied from a source text: adds the declarations that make its prefixes mean in the output what they
    /// meant in the source.
    /// </summary>
    /// <param name="outer">The scope around the element in the source.</param>
    /// <param name="inner">The scope inside the element in the source.</param>
    /// <param name="element">The element's source text.</param>
    /// <param name="isInPlace">Whether the element keeps its parent, which has then already declared the inherited prefixes.</param>
    /// <param name="bringsDefault">
    /// Whether to carry the default namespace over. Pass false if a default namespace can only be a mistake.
    /// </param>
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
                bool meansSomethingElse = prefix.Length > 0 && UriOf(prefix) != inner.UriOf(prefix);
                if (meansSomethingElse && element.IndexOf(Encoding.UTF8.GetBytes(prefix + ":")) >= 0)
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

    /// <summary>Records a declaration that the caller writes itself.</summary>
    public void Note(string prefix, string uri) => _current.EnsureOwnScope().Declare(prefix, uri);

    /// <summary>
    /// Binds a prefix to a namespace on the current tag. Returns false if the tag already binds the prefix to another one.
    /// </summary>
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

    /// <summary>
    /// Removes the default namespace on the current tag, so that a name without a prefix is in no namespace. Call it before choosing
    /// the tag's name.
    /// </summary>
    public void DropDefault()
    {
        if (!TryBind("", ""))
        {
            Note("", "");
            _current.DropsDefault = true;
        }
    }

    /// <summary>Returns the qualified name to write for an element, and declares a prefix if one is needed.</summary>
    public string ElementName(string uri, string local)
    {
        if (uri.Length == 0)
        {
            DropDefault();
        }

        return Prefixes.Join(PrefixFor(uri), local);
    }

    /// <summary>Returns the qualified name to write for an attribute, to which the default namespace never applies.</summary>
    public string AttributeName(string uri, string local) => uri.Length == 0 ? local : $"{NamedPrefixFor(uri)}:{local}";

    public string? UriOf(string prefix) => Scope.UriOf(prefix);

    public string PrefixFor(string uri) => uri.Length == 0 || Scope.Default == uri ? "" : NamedPrefixFor(uri);

    /// <summary>Ends an element after all of it has been written, and inserts any late declarations into its start tag.</summary>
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

    /// <summary>Returns a prefix other than the empty one for a namespace, and declares a new one if none is in scope.</summary>
    private string NamedPrefixFor(string uri)
    {
        if (Scope.PrefixOf(uri) is { } known)
        {
            return known;
        }

        Tag owner = DeclaresOnRoot ? _root! : _current;
        string stem = uri == Prefixes.InstanceNamespace ? "xsi" : tidyPrefixOf(uri) ?? "ns";
        string prefix = stem;

        // One tag can collect thousands of prefixes. Continuing from the last number keeps that from taking quadratic time.
        int number = owner.Added.Count > 0 ? _lastNumbers.GetValueOrDefault(stem, 1) : 1;
        while (UriOf(prefix) is not null)
        {
            number++;
            prefix = FormattableString.Invariant($"{stem}{number}");
        }

        _lastNumbers[stem] = number;
        owner.Declare(prefix, uri);
        return prefix;
    }

    /// <summary>The state of an open element. To save allocations, one instance is reused for all the elements at its depth.</summary>
    private sealed class Tag(Tag? outer)
    {
        private Prefixes? _own;

        public Tag? Outer { get; } = outer;

        public Tag? Inner { get; set; }

        public Prefixes Scope { get; set; } = Prefixes.None;

        /// <summary>The scope that the tag declares in its source text, or null if it declares nothing there.</summary>
        public Prefixes? Written { get; set; }

        /// <summary>The prefixes whose declarations are still to be written.</summary>
        public List<string> Added { get; } = [];

        /// <summary>The offset in the output just past the tag's name.</summary>
        public int NameEnd { get; set; }

        public bool DropsDefault { get; set; }

        public void Reset(Prefixes scope)
        {
            Scope = scope;
            _own = null;
            Written = null;
            DropsDefault = false;
        }

        /// <summary>
        /// Returns a scope that belongs to this tag alone, to which declarations can be added. The scopes of a loaded text are shared,
        /// and must never change.
        /// </summary>
        public Prefixes EnsureOwnScope()
        {
            if (_own is null)
            {
                _own = new Prefixes(Scope);
                Scope = _own;
            }

            return _own;
        }

        public bool Declares(string prefix) => _own?.Declares(prefix) == true || Written?.Declares(prefix) == true;

        public void Declare(string prefix, string uri)
        {
            EnsureOwnScope().Declare(prefix, uri);
            Added.Add(prefix);
        }
    }
}
