using System.Text;

namespace AuxCalBinding.Runtime.CompilerServices;

// Turns the names in a file into those of the tables, which have the schema's own prefixes.
public sealed partial class BindingReader : IPrefixScope
{
    private string? _defaultNamespace;
    private string _defaultPrefix = "";

    // In a plain schema a namespace can only be a mistake. It is reported where it is declared, and names count as they are written.
    private bool IgnoresNamespaces => _root.Schema?.IsPlain ?? true;

    /// <summary>The namespace of the latest start tag, or null if its prefix is not declared.</summary>
    private string? TagNamespace => _tokens.Namespaces is { } scope ? scope.Current.UriOf(NamespaceScope.PrefixIn(_tokens.Name)) : "";

    string? IPrefixScope.UriOf(string prefix) =>
        (_tokens.Namespaces?.At(_nodes[_frame.Node].Start + 1) ?? new Prefixes(null)).UriOf(prefix);

    string IPrefixScope.PrefixFor(string uri) => throw new InvalidOperationException("A reader writes no names.");

    private bool TryReadStartTag(ElementInfo expected) => expected.Prefix == DefaultPrefix() && _tokens.TryReadStartTag(expected.Utf8Local);

    /// <summary>The prefix that the tables give to names which have none here.</summary>
    private string DefaultPrefix()
    {
        if (_tokens.Namespaces?.Current.Default is not { Length: > 0 } uri)
        {
            return "";
        }

        if (!ReferenceEquals(uri, _defaultNamespace))
        {
            (_defaultNamespace, _defaultPrefix) = (uri, IgnoresNamespaces ? "" : Schema.PrefixOf(uri));
        }

        return _defaultPrefix;
    }

    /// <summary>The prefix that the tables give to the latest start tag.</summary>
    private string TagPrefix() =>
        !_tokens.Name.Contains((byte)':') ? DefaultPrefix()
        : IgnoresNamespaces || TagNamespace is not { } uri ? "?"
        : Schema.PrefixOf(uri);

    private string TagName() => Prefixes.Join(TagPrefix(), Encoding.UTF8.GetString(NamespaceScope.LocalIn(_tokens.Name)));

    private bool IsRoot(ElementInfo root)
    {
        bool hasLocalName = NamespaceScope.LocalIn(_tokens.Name).SequenceEqual(root.Utf8Local);
        if (hasLocalName && TagPrefix() == root.Prefix)
        {
            return true;
        }

        StopAtOtherRoot(root, hasLocalName && !IgnoresNamespaces);
        return false;
    }

    private void StopAtOtherRoot(ElementInfo root, bool isNamespaceWrong)
    {
        string found = $"found the root element <{Wording.Excerpt(_tokens.Name)}>";
        (string rule, string text) =
            isNamespaceWrong ? (XmlRules.Namespace, $"{found} {WrongNamespace(root)}")
            : ForeignContent.DescribeMarkup(_tokens.Text[_tokens.Start..]) is { } webPage ? (XmlRules.NotXml, webPage)
            : (XmlRules.WrongProduct, $"{found}, expected <{root.Name}>; this is another product type or another kind of XML");
        _tokens.Stop(rule, text, _tokens.Start);
    }

    private string WrongNamespace(ElementInfo expected)
    {
        return $"in {Describe(TagNamespace)}, expected it in {Describe(Schema.UriOf(expected.Prefix))}";

        static string Describe(string? uri) => string.IsNullOrEmpty(uri) ? "no namespace" : $"the namespace '{Wording.OneLine(uri)}'";
    }
}
