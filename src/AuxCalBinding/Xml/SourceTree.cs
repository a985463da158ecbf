using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Xml;

/// <summary>
/// A read-only tree of the elements of an XML text, in which each element knows its position in that text. It is used for XML that has no
/// generated classes (manifests and annotations), and for edits that must leave all other bytes alone (checksums and repairs).
/// </summary>
internal sealed class SourceTree
{
    private readonly List<SourceElement> _inDocumentOrder = [];
    private Dictionary<SourceElement, (int Line, int Column)>? _positions;

    /// <param name="source">The text. All of it must be well-formed, even the parts that are left out of the tree.</param>
    /// <param name="path">The path to show in findings.</param>
    /// <param name="limits">The limit on nesting depth.</param>
    /// <param name="filter">Chooses the elements below the root. Null keeps all.</param>
    /// <exception cref="DocumentFormatException">The text is not well-formed.</exception>
    public SourceTree(SourceText source, string? path, ReadLimits limits, Filter? filter = null)
    {
        Source = source;
        Path = path;
        var diagnostics = new DiagnosticLog();
        ReadElements(new XmlTokenizer(source, limits, diagnostics), filter);
        Findings = diagnostics.ToFindings(path, source.Utf8.Span);
        if (diagnostics.FatalCount > 0)
        {
            throw new DocumentFormatException(Findings);
        }
    }

    /// <summary>
    /// Decides whether the tree keeps a child, given its name with any prefix. A child that is left out takes no memory, and neither does
    /// its content.
    /// </summary>
    public delegate bool Filter(SourceElement parent, string childName);

    public SourceText Source { get; }

    public string? Path { get; }

    public SourceElement Root => _inDocumentOrder[0];

    /// <summary>The findings about the XML that did not prevent it from being read.</summary>
    public IReadOnlyList<Finding> Findings { get; }

    /// <summary>The line and column of an element's start tag.</summary>
    public (int Line, int Column) GetPosition(SourceElement element)
    {
        // All positions are found in one pass, since a manifest can have a finding for each of many thousand elements.
        if (_positions is null)
        {
            Dictionary<SourceElement, (int, int)> positions = [];
            var cursor = new LineCursor(Source.Utf8.Span);
            foreach (SourceElement each in _inDocumentOrder)
            {
                positions[each] = cursor.MoveTo(each.Start);
            }

            _positions = positions;
        }

        return _positions[element];
    }

    private void ReadElements(XmlTokenizer tokens, Filter? filter)
    {
        SourceElement? current = null;
        for (XmlToken token = tokens.Next(); token != XmlToken.End; token = tokens.Next())
        {
            if (token == XmlToken.EndTag)
            {
                current!.SetEndTag(tokens);
                current = current.Parent;
            }
            else if (token == XmlToken.StartTag)
            {
                string name = Encoding.UTF8.GetString(tokens.Name);
                if (current is not null && filter?.Invoke(current, name) == false)
                {
                    tokens.SkipElement();
                    continue;
                }

                var element = new SourceElement(this, current, name, tokens);
                current?.Children.Add(element);
                _inDocumentOrder.Add(element);
                current = element;
            }
        }
    }
}
