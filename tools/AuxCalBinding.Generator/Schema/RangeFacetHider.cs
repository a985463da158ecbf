using System.Text.RegularExpressions;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Hides some minimum and maximum facets while a schema is compiled. They are valid XSD, but System.Xml.Schema would refuse them
/// because their values do not fit a <c>decimal</c> or a <c>DateTime</c>.
/// </summary>
internal sealed partial class RangeFacetHider
{
    private readonly List<(XmlSchemaObjectCollection Owner, XmlSchemaFacet Facet)> _hidden = [];

    /// <summary>Removes such facets from a file that is about to be compiled.</summary>
    public void Hide(XmlSchema file)
    {
        foreach (
            XmlSchemaSimpleTypeRestriction restriction in SchemaWalker
                .EnumerateItems(file)
                .OfType<XmlSchemaSimpleTypeRestriction>()
                .ToList()
        )
        {
            foreach (XmlSchemaFacet facet in restriction.Facets.OfType<XmlSchemaFacet>().Where(IsBeyondDotNetRange).ToList())
            {
                restriction.Facets.Remove(facet);
                facet.Parent = restriction;
                _hidden.Add((restriction.Facets, facet));
            }
        }
    }

    /// <summary>Puts the facets back after compilation, so that the binders see them.</summary>
    public void Restore()
    {
        foreach ((XmlSchemaObjectCollection owner, XmlSchemaFacet facet) in _hidden)
        {
            owner.Add(facet);
        }
    }

    private static bool IsBeyondDotNetRange(XmlSchemaFacet facet) =>
        facet is XmlSchemaMinInclusiveFacet or XmlSchemaMinExclusiveFacet or XmlSchemaMaxInclusiveFacet or XmlSchemaMaxExclusiveFacet
        && BeyondDotNetRangeRegex().IsMatch(facet.Value?.Trim() ?? "");

    // Matches a number of 29 digits or more, a date before year 1 or after 9999, and the time 24:00:00.
    [GeneratedRegex(@"^[+-]?[0-9]{29,}(\.[0-9]*)?$|^(-[0-9]{4,}|[0-9]{5,})-[0-9]{2}|(^|T)24:00:00")]
    private static partial Regex BeyondDotNetRangeRegex();
}
