using System.Text;

namespace AuxCalBinding;

/// <summary>An element of a manifest. Prefixes vary between manifests, so it goes by its local name.</summary>
internal sealed class ManifestElement(ManifestXml xml, XmlTokenizer atStartTag)
{
    private readonly AttributeSpan[] _attributes = [.. atStartTag.Attributes];

    public string LocalName { get; } = Encoding.UTF8.GetString(atStartTag.Name[(atStartTag.Name.IndexOf((byte)':') + 1)..]);

    public int Start { get; } = atStartTag.Start;

    public int ContentStart { get; } = atStartTag.End;

    public int ContentEnd { get; set; }

    public List<ManifestElement> Children { get; } = [];

    public bool IsEmptyTag => Source[..ContentStart].EndsWith("/>"u8);

    /// <summary>The text, or nothing if there are child elements.</summary>
    public string Text =>
        Children.Count > 0 ? "" : Encoding.UTF8.GetString(new DecodedText(Source[ContentStart..ContentEnd], LineEnds.ToLineFeed).Text);

    private ReadOnlySpan<byte> Source => xml.Source.Utf8.Span;

    /// <summary>The elements of a name below this one, the shallowest first.</summary>
    public IEnumerable<ManifestElement> Descendants(string localName)
    {
        Queue<ManifestElement> waiting = new(Children);
        while (waiting.TryDequeue(out ManifestElement? element))
        {
            element.Children.ForEach(waiting.Enqueue);
            if (element.LocalName == localName)
            {
                yield return element;
            }
        }
    }

    public ManifestElement? First(string localName) => Descendants(localName).FirstOrDefault();

    public AttributeSpan? FindAttribute(string name) =>
        Array.FindIndex(_attributes, attribute => Ascii.Equals(attribute.Name(Source), name)) is >= 0 and int index
            ? _attributes[index]
            : null;

    public string? Attribute(string name) => FindAttribute(name) is { } attribute ? Encoding.UTF8.GetString(attribute.Value(Source)) : null;

    public Finding Finding(string rule, string message, Severity severity = Severity.Error)
    {
        (int line, int column) = xml.PositionOf(this);
        return new Finding(rule, severity, message)
        {
            Path = xml.Path,
            Line = line,
            Column = column,
        };
    }
}
