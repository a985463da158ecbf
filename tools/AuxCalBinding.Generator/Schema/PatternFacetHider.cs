using System.Xml.Schema;
using AuxCalBinding.Runtime.Matching;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Hides some pattern facets while a schema is compiled. They are valid XSD, but System.Xml.Schema would refuse or misread them. It
/// passes patterns to Regex, which knows no character beyond the Basic Multilingual Plane and takes ^ and $ for anchors.
/// </summary>
internal sealed class PatternFacetHider
{
    private const string MatchAnything = @"[\s\S]*";

    private readonly Dictionary<XmlSchemaPatternFacet, string> _hidden = [];

    /// <summary>Whether a pattern follows the regular expression syntax of XML Schema.</summary>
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

    /// <summary>Replaces each such pattern in a file that is about to be compiled with one that matches anything.</summary>
    public void Hide(XmlSchema file)
    {
        foreach (XmlSchemaPatternFacet facet in SchemaWalker.EnumerateItems(file).OfType<XmlSchemaPatternFacet>())
        {
            if (facet.Value is { } pattern && IsMisreadByRegex(pattern) && IsXsdPattern(pattern))
            {
                _hidden[facet] = pattern;
                facet.Value = MatchAnything;
            }
        }
    }

    /// <summary>Puts the patterns back after compilation, so that the binders see them.</summary>
    public void Restore()
    {
        foreach ((XmlSchemaPatternFacet facet, string pattern) in _hidden)
        {
            facet.Value = pattern;
        }
    }

    private static bool IsMisreadByRegex(string pattern) =>
        pattern.Any(char.IsSurrogate)
        || pattern.Contains("{Is", StringComparison.Ordinal)
        || pattern.Replace("[^", "", StringComparison.Ordinal).AsSpan().ContainsAny('^', '$');
}
