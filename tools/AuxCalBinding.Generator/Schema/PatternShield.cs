using System.Xml.Schema;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Keeps from System.Xml.Schema the valid patterns that it would refuse or misread, since it hands them to Regex, which knows no
/// character beyond the basic plane and takes ^ and $ for anchors.
/// </summary>
internal sealed class PatternShield
{
    private const string Anything = @"[\s\S]*";

    private readonly Dictionary<XmlSchemaPatternFacet, string> _hidden = [];

    public static bool IsXsdPattern(string pattern)
    {
        try
        {
            PatternParser.Parse(pattern);
            return true;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    public void Hide(XmlSchema file)
    {
        foreach (XmlSchemaPatternFacet facet in SchemaItems.In(file).OfType<XmlSchemaPatternFacet>())
        {
            if (facet.Value is { } pattern && IsMisread(pattern) && IsXsdPattern(pattern))
            {
                (_hidden[facet], facet.Value) = (pattern, Anything);
            }
        }
    }

    public void Restore()
    {
        foreach ((XmlSchemaPatternFacet facet, string pattern) in _hidden)
        {
            facet.Value = pattern;
        }
    }

    private static bool IsMisread(string pattern) =>
        pattern.Any(char.IsSurrogate)
        || pattern.Contains("{Is", StringComparison.Ordinal)
        || pattern.Replace("[^", "", StringComparison.Ordinal).AsSpan().ContainsAny('^', '$');
}
