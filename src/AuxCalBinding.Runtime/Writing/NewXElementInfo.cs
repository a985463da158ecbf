using System.Xml.Linq;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// An annotation on each <see cref="XElement"/> that was made from a new document. Such an element has no spelling worth keeping, so it
/// takes the prefixes and the indent of the file that it is put into. This says which parts of it can change without changing a value.
/// </summary>
/// <remarks>
/// XML alone does not tell indentation from mixed content, or a qualified name from a string. So the model is written a second time,
/// without indentation and with other prefixes. Whatever differs in that variant is indentation or a qualified name.
/// </remarks>
internal sealed class NewXElementInfo
{
    private const string UnusedNamespace = "urn:auxcalbinding:unused";

    // Stands for the element's text among the names of its attributes.
    private static readonly XName TextKey = XName.Get("text", UnusedNamespace);

    // For each value that has qualified names, its other words. A list of a union can have both.
    private readonly Dictionary<XName, string[]> _otherWordsByValue = [];
    private readonly PrefixScope _originalScope;
    private readonly bool _isRoot;
    private readonly bool _isIndented;
    private readonly XAttribute[] _requiredDeclarations;

    private NewXElementInfo(XElement element, XElement variant)
    {
        TextOrigin origin = TextOrigin.OfElement(element);
        _originalScope = origin.Loaded!.PrefixesAt(origin.Start + 1);
        _isRoot = element.Parent is null;
        _isIndented = element.Nodes().Count() > variant.Nodes().Count();
        _requiredDeclarations =
        [
            .. GetDeclarations(variant).Where(declaration => !_isRoot || declaration.Value.Length == 0).Select(one => new XAttribute(one)),
        ];
        foreach (XAttribute attribute in element.Attributes().Where(attribute => !attribute.IsNamespaceDeclaration))
        {
            FindQualifiedNames(attribute.Name, attribute.Value, (string?)variant.Attribute(attribute.Name) ?? attribute.Value);
        }

        if (!element.HasElements)
        {
            FindQualifiedNames(TextKey, element.Value, variant.Value);
        }

        _otherWordsByValue[XElementBuilder.XsiTypeName] = [];
    }

    /// <summary>Returns the prefixes with which to write the variant of a document. None of them means what it does there.</summary>
    public static Dictionary<string, string> ChooseVariantPrefixes(XElement root)
    {
        Dictionary<string, string> prefixes = new() { [""] = UnusedNamespace };
        foreach (XAttribute declaration in GetDeclarations(root).Where(declaration => declaration.Value.Length > 0))
        {
            prefixes[FormattableString.Invariant($"variant-prefix-{prefixes.Count}")] = declaration.Value;
        }

        return prefixes;
    }

    /// <summary>Annotates a root element and its descendants, by comparing each with its counterpart in the variant.</summary>
    public static void Annotate(XElement root, XElement variantRoot)
    {
        foreach ((XElement element, XElement variant) in root.DescendantsAndSelf().Zip(variantRoot.DescendantsAndSelf()))
        {
            element.AddAnnotation(new NewXElementInfo(element, variant));
        }
    }

    /// <summary>Whether all text in the element is indentation. That may have changed since the element was made.</summary>
    public bool HasOnlyIndentation(XElement element) =>
        _isIndented && element.Nodes().OfType<XText>().All(text => text is not XCData && text.Value.AsSpan().Trim(" \t\r\n").IsEmpty);

    /// <summary>Declares the element's prefixes on the current tag, except those for which the target file has its own.</summary>
    public void DeclarePrefixes(XElement element, XName name, NamespaceWriter namespaces)
    {
        // The default namespace comes first, because it hides that of the target file.
        foreach (XAttribute declaration in GetDeclarations(element).OrderBy(declaration => GetPrefix(declaration).Length > 0))
        {
            string uri = declaration.Value;
            bool targetHasPrefix = namespaces.Scope.DefaultNamespace == uri || namespaces.Scope.LookupPrefix(uri) is not null;
            if (!_isRoot || !targetHasPrefix || MayBeUsedInOtherValue(element, GetPrefix(declaration)))
            {
                Declare(declaration, name, namespaces);
            }
        }

        foreach (XAttribute declaration in _requiredDeclarations)
        {
            Declare(declaration, name, namespaces);
        }
    }

    /// <summary>Returns the value of an attribute, with the target file's prefixes in its qualified names.</summary>
    public string Respell(XAttribute attribute, NamespaceWriter namespaces) => Respell(attribute.Name, attribute.Value, namespaces);

    /// <summary>Returns a text node of the element, with the target file's prefixes in its qualified names.</summary>
    public XText Respell(XText text, NamespaceWriter namespaces) =>
        _otherWordsByValue.ContainsKey(TextKey) ? new XText(Respell(TextKey, text.Value, namespaces)) : text;

    private static IEnumerable<XAttribute> GetDeclarations(XElement element) =>
        element.Attributes().Where(attribute => attribute.IsNamespaceDeclaration);

    private static string GetPrefix(XAttribute declaration) => XElementWriter.PrefixDeclaredBy(declaration.Name);

    private static void Declare(XAttribute declaration, XName elementName, NamespaceWriter namespaces)
    {
        // An element without a namespace cannot have a default namespace.
        if (GetPrefix(declaration).Length > 0 || elementName.Namespace != XNamespace.None)
        {
            namespaces.TryBind(GetPrefix(declaration), declaration.Value);
        }
    }

    // Whether a value that is not respelled seems to use a prefix, as one that was added to the XElement later may.
    private static bool MayBeUsedInOtherValue(XElement root, string prefix) =>
        prefix.Length > 0
        && root.DescendantsAndSelf().SelectMany(element => GetOtherValues(element, prefix)).Any(value => MayUse(value, prefix));

    private static bool MayUse(string value, string prefix) => PrefixScope.FindPossiblePrefixes(value).Contains(prefix);

    private static IEnumerable<string> GetOtherValues(XElement element, string prefix)
    {
        NewXElementInfo? info = element.Annotation<NewXElementInfo>();
        bool IsRespelled(XName key) =>
            info is not null && info._otherWordsByValue.ContainsKey(key) && info._originalScope.LookupNamespace(prefix) is not null;

        IEnumerable<XAttribute> attributes = element.Attributes().Where(one => !one.IsNamespaceDeclaration && !IsRespelled(one.Name));
        IEnumerable<XText> texts = IsRespelled(TextKey) ? [] : element.Nodes().OfType<XText>();
        return attributes.Select(attribute => attribute.Value).Concat(texts.Select(text => text.Value));
    }

    private void FindQualifiedNames(XName key, string value, string variantValue)
    {
        if (value != variantValue)
        {
            _otherWordsByValue[key] = [.. value.Split(' ').Intersect(variantValue.Split(' '))];
        }
    }

    private string Respell(XName key, string value, NamespaceWriter namespaces)
    {
        if (!_otherWordsByValue.TryGetValue(key, out string[]? otherWords))
        {
            return value;
        }

        return string.Join(' ', value.Split(' ').Select(word => otherWords.Contains(word) ? word : RespellName(word, namespaces)));
    }

    private string RespellName(string qualifiedName, NamespaceWriter namespaces)
    {
        (string prefix, string localName) = PrefixScope.SplitName(qualifiedName);
        return localName.Length > 0 && _originalScope.LookupNamespace(prefix) is { } uri
            ? PrefixScope.JoinName(namespaces.GetPrefix(uri), localName)
            : qualifiedName;
    }
}
