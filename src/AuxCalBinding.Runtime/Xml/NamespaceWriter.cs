using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>
/// Keeps track of the prefixes in the text that is being written, and declares those that are missing. A declaration can become
/// necessary after its tag was written, so it is put in when the element ends.
/// </summary>
/// <param name="output">The text.</param>
/// <param name="isUnicode">False if the file's encoding may lack characters beyond ASCII.</param>
/// <param name="quote">The quote around new attribute values.</param>
/// <param name="tidyPrefixOf">Proposes a prefix for a namespace.</param>
internal sealed class NamespaceWriter(ByteBuffer output, bool isUnicode, byte quote, Func<string, string?> tidyPrefixOf) : IPrefixScope
{
    private readonly List<Tag> _open = [];
    private readonly Prefixes _outermost = new(null);
    private int _depth;

    /// <summary>Whether new prefixes are gathered on the root, as suits a new document, rather than declared where they are used.</summary>
    public bool DeclaresOnRoot { get; init; }

    private Tag Current => _open[_depth - 1];

    /// <summary>Begins an element, before its name is chosen.</summary>
    public void Open()
    {
        Prefixes outer = _depth == 0 ? _outermost : Current.Scope;
        if (_depth++ == _open.Count)
        {
            _open.Add(new Tag());
        }

        Current.Reset(outer);
        if (_depth == 1 && DeclaresOnRoot)
        {
            _ = Current.Own;
        }
    }

    /// <summary>Notes that the tag's name has been written. Declarations go after it.</summary>
    public void EndName() => Current.NameEnd = output.Length;

    /// <summary>For an element that is copied from a source: makes its prefixes mean here what they meant there.</summary>
    /// <param name="outer">The prefixes around it in the source.</param>
    /// <param name="inner">The prefixes inside it.</param>
    /// <param name="element">Its text.</param>
    public void Adopt(Prefixes outer, Prefixes inner, ReadOnlySpan<byte> element)
    {
        if (Current.Scope == outer || (_depth == 1 && outer.Outer is null))
        {
            Current.Reset(inner);
            return;
        }

        foreach (string prefix in inner.InForce.Union([""]))
        {
            string uri = inner.UriOf(prefix)!;
            if (inner != outer && inner.Declares(prefix))
            {
                Note(prefix, uri);
            }
            else if (UriOf(prefix) != uri && (prefix.Length == 0 || element.IndexOf(Encoding.UTF8.GetBytes(prefix + ":")) >= 0))
            {
                Current.Declare(prefix, uri);
            }
        }
    }

    /// <summary>Takes in a declaration that the caller writes itself.</summary>
    public void Note(string prefix, string uri) => Current.Own.Declare(prefix, uri);

    /// <summary>Makes a prefix mean a namespace on this tag. Gives false if the tag itself declares it otherwise.</summary>
    public bool TryBind(string prefix, string uri)
    {
        if (UriOf(prefix) == uri)
        {
            return true;
        }

        bool isFree = !Current.Declares(prefix);
        if (isFree)
        {
            Current.Declare(prefix, uri);
        }

        return isFree;
    }

    public string ElementName(string uri, string local) =>
        uri.Length == 0 && TryBind("", "") ? local : Prefixes.Join(PrefixFor(uri), local);

    public string AttributeName(string uri, string local) => uri.Length == 0 ? local : $"{NamedPrefixFor(uri)}:{local}";

    public string? UriOf(string prefix) => Current.Scope.UriOf(prefix);

    public string PrefixFor(string uri) => uri.Length == 0 || Current.Scope.Default == uri ? "" : NamedPrefixFor(uri);

    /// <summary>Ends an element, once all of it has been written.</summary>
    public void Close()
    {
        if (Current.Added.Count > 0)
        {
            byte[] rest = output.Written[Current.NameEnd..].ToArray();
            output.Length = Current.NameEnd;
            foreach (string prefix in Current.Added)
            {
                string name = prefix.Length == 0 ? "xmlns" : "xmlns:" + prefix;
                XmlEscaper.WriteAttribute(name, Encoding.UTF8.GetBytes(UriOf(prefix)!), output, isUnicode, quote);
            }

            output.Append(rest);
        }

        _depth--;
    }

    private string NamedPrefixFor(string uri)
    {
        if (Current.Scope.PrefixOf(uri) is { } known)
        {
            return known;
        }

        string stem = uri == Prefixes.InstanceNamespace ? "xsi" : tidyPrefixOf(uri) ?? "ns";
        string prefix = stem;
        for (int number = 2; UriOf(prefix) is not null; number++)
        {
            prefix = FormattableString.Invariant($"{stem}{number}");
        }

        (DeclaresOnRoot ? _open[0] : Current).Declare(prefix, uri);
        return prefix;
    }

    // One serves every element at its depth in turn.
    private sealed class Tag
    {
        private Prefixes? _own;

        public Prefixes Scope { get; private set; } = null!;

        /// <summary>The scope to declare in. Those of a source are shared, and never changed.</summary>
        public Prefixes Own => _own ??= Scope = new Prefixes(Scope);

        public List<string> Added { get; } = [];

        public int NameEnd { get; set; }

        public void Reset(Prefixes scope)
        {
            (Scope, _own) = (scope, null);
            Added.Clear();
        }

        public bool Declares(string prefix) => _own?.Declares(prefix) == true;

        public void Declare(string prefix, string uri)
        {
            Own.Declare(prefix, uri);
            Added.Add(prefix);
        }
    }
}
