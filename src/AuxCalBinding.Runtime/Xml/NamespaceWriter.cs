using System.Text;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Tracks the prefixes that are in scope while XML is written, and declares those that are missing. A value can turn out to need a
/// prefix after its start tag was written. That declaration is inserted into the tag when the element ends.
/// </summary>
/// <param name="output">The buffer that the XML is written to.</param>
/// <param name="quote">The quote around new attribute values.</param>
/// <param name="suggestPrefix">Suggests a prefix for a namespace, or returns null if it has no preference.</param>
internal sealed class NamespaceWriter(ByteBuffer output, byte quote, Func<string, string?> suggestPrefix) : IPrefixScope
{
    // For each stem of a generated prefix, such as "ns", the number that was last appended to it.
    private readonly Dictionary<string, int> _lastNumbers = [];
    private OpenTag _current = new(null);
    private OpenTag? _root;

    /// <summary>
    /// Whether new prefixes are declared on the root element, as suits a new document, rather than where they are used.
    /// </summary>
    public bool DeclaresOnRoot { get; init; }

    /// <summary>The prefixes that are in scope inside the current element.</summary>
    public PrefixScope Scope => _current.Scope;

    /// <summary>
    /// Whether the current tag must have <c>xmlns=""</c> in place of the default namespace that its source text declares.
    /// </summary>
    public bool RemovesDefaultNamespace => _current.RemovesDefaultNamespace;

    /// <summary>Starts an element. Call it before choosing the element's name.</summary>
    /// <param name="copiedScope">
    /// The element's scope, if its start tag is copied from the source and already declares all that it needs.
    /// </param>
    public void OpenElement(PrefixScope? copiedScope = null)
    {
        _current.Inner ??= new OpenTag(_current);
        OpenTag tag = _current.Inner;
        tag.Reset(copiedScope ?? _current.Scope);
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
        if (_current.PendingPrefixes.Count > 0)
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
    /// <param name="usedPrefixes">The prefixes that the element may use, or null if its parent has already declared the inherited ones.</param>
    /// <param name="copiesDefaultNamespace">
    /// Whether to carry the default namespace over. Pass false if a default namespace can only be a mistake.
    /// </param>
    public void CopyDeclarations(PrefixScope outer, PrefixScope inner, IEnumerable<string>? usedPrefixes, bool copiesDefaultNamespace)
    {
        OpenTag tag = _current;
        tag.SourceScope = inner == outer ? null : inner;
        if (tag.Scope == outer)
        {
            tag.Scope = inner;
            return;
        }

        if (tag.SourceScope is not null)
        {
            foreach (string prefix in inner.DeclaredPrefixes)
            {
                RecordDeclaration(prefix, inner.LookupNamespace(prefix)!);
            }
        }

        foreach (string prefix in usedPrefixes ?? [])
        {
            if (inner.LookupNamespace(prefix) is { } uri && LookupNamespace(prefix) != uri)
            {
                tag.Declare(prefix, uri);
            }
        }

        if (copiesDefaultNamespace && tag.Scope.DefaultNamespace != inner.DefaultNamespace)
        {
            tag.Declare("", inner.DefaultNamespace);
        }
    }

    /// <summary>Records a declaration that the caller writes itself.</summary>
    public void RecordDeclaration(string prefix, string uri) => _current.EnsureOwnScope().Declare(prefix, uri);

    /// <summary>
    /// Binds a prefix to a namespace on the current tag. Returns false if the tag already binds the prefix to another one.
    /// </summary>
    public bool TryBind(string prefix, string uri)
    {
        if (LookupNamespace(prefix) == uri)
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
    public void RemoveDefaultNamespace()
    {
        if (!TryBind("", ""))
        {
            RecordDeclaration("", "");
            _current.RemovesDefaultNamespace = true;
        }
    }

    /// <summary>Returns the qualified name to write for an element, and declares a prefix if one is needed.</summary>
    public string GetElementName(string uri, string local)
    {
        if (uri.Length == 0)
        {
            RemoveDefaultNamespace();
        }

        return PrefixScope.JoinName(GetPrefix(uri), local);
    }

    /// <summary>Returns the qualified name to write for an attribute, to which the default namespace never applies.</summary>
    public string GetAttributeName(string uri, string local) => uri.Length == 0 ? local : $"{GetNonEmptyPrefix(uri)}:{local}";

    public string? LookupNamespace(string prefix) => Scope.LookupNamespace(prefix);

    public string GetPrefix(string uri) => uri.Length == 0 || Scope.DefaultNamespace == uri ? "" : GetNonEmptyPrefix(uri);

    /// <summary>Ends an element after all of it has been written, and inserts any late declarations into its start tag.</summary>
    public void CloseElement()
    {
        if (_current.PendingPrefixes.Count > 0)
        {
            using var declarations = new ByteBuffer();
            WriteDeclarations(declarations);
            output.Insert(_current.NameEnd, declarations.Written);
        }

        _current = _current.Outer!;
    }

    private void WriteDeclarations(ByteBuffer target)
    {
        foreach (string prefix in _current.PendingPrefixes)
        {
            XmlEscaper.WriteAttribute(
                prefix.Length == 0 ? "xmlns" : "xmlns:" + prefix,
                Encoding.UTF8.GetBytes(LookupNamespace(prefix)!),
                target,
                quote
            );
        }

        _current.PendingPrefixes.Clear();
    }

    /// <summary>Returns a prefix other than the empty one for a namespace, and declares a new one if none is in scope.</summary>
    private string GetNonEmptyPrefix(string uri)
    {
        if (Scope.LookupPrefix(uri) is { } known)
        {
            return known;
        }

        OpenTag owner = DeclaresOnRoot ? _root! : _current;
        string stem = uri == PrefixScope.InstanceNamespace ? "xsi" : suggestPrefix(uri) ?? "ns";
        string prefix = stem;

        // One tag can collect thousands of prefixes. Continuing from the last number keeps that from taking quadratic time.
        int number = owner.PendingPrefixes.Count > 0 ? _lastNumbers.GetValueOrDefault(stem, 1) : 1;
        while (LookupNamespace(prefix) is not null)
        {
            number++;
            prefix = FormattableString.Invariant($"{stem}{number}");
        }

        _lastNumbers[stem] = number;
        owner.Declare(prefix, uri);
        return prefix;
    }

    /// <summary>The state of an open element. To save allocations, one instance is reused for all the elements at its depth.</summary>
    private sealed class OpenTag(OpenTag? outer)
    {
        private PrefixScope? _ownScope;

        public OpenTag? Outer { get; } = outer;

        public OpenTag? Inner { get; set; }

        public PrefixScope Scope { get; set; } = PrefixScope.Empty;

        /// <summary>The scope that the tag declares in its source text, or null if it declares nothing there.</summary>
        public PrefixScope? SourceScope { get; set; }

        /// <summary>The prefixes whose declarations are still to be written.</summary>
        public List<string> PendingPrefixes { get; } = [];

        /// <summary>The offset in the output just past the tag's name.</summary>
        public int NameEnd { get; set; }

        public bool RemovesDefaultNamespace { get; set; }

        public void Reset(PrefixScope scope)
        {
            Scope = scope;
            _ownScope = null;
            SourceScope = null;
            RemovesDefaultNamespace = false;
        }

        /// <summary>
        /// Returns a scope that belongs to this tag alone, to which declarations can be added. The scopes of a loaded text are shared,
        /// and must never change.
        /// </summary>
        public PrefixScope EnsureOwnScope()
        {
            if (_ownScope is null)
            {
                _ownScope = new PrefixScope(Scope);
                Scope = _ownScope;
            }

            return _ownScope;
        }

        public bool Declares(string prefix) => _ownScope?.Declares(prefix) == true || SourceScope?.Declares(prefix) == true;

        public void Declare(string prefix, string uri)
        {
            EnsureOwnScope().Declare(prefix, uri);
            PendingPrefixes.Add(prefix);
        }
    }
}
