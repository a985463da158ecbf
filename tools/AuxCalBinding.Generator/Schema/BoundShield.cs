using System.Text.RegularExpressions;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Keeps from System.Xml.Schema the bounds that it would refuse only because they fit no decimal or DateTime.</summary>
internal sealed partial class BoundShield
{
    private readonly List<(XmlSchemaObjectCollection Owner, XmlSchemaFacet Facet)> _hidden = [];

    public void Hide(XmlSchema file)
    {
        foreach (XmlSchemaSimpleTypeRestriction restriction in SchemaItems.In(file).OfType<XmlSchemaSimpleTypeRestriction>().ToList())
        {
            foreach (XmlSchemaFacet facet in restriction.Facets.OfType<XmlSchemaFacet>().Where(IsTooWide).ToList())
            {
                restriction.Facets.Remove(facet);
                facet.Parent = restriction;
                _hidden.Add((restriction.Facets, facet));
            }
        }
    }

    public void Restore() => _hidden.ForEach(pair => pair.Owner.Add(pair.Facet));

    private static bool IsTooWide(XmlSchemaFacet facet) =>
        facet is XmlSchemaMinInclusiveFacet or XmlSchemaMinExclusiveFacet or XmlSchemaMaxInclusiveFacet or XmlSchemaMaxExclusiveFacet
        && TooWide().IsMatch(facet.Value?.Trim() ?? "");

    // A number of 29 digits or more, a date before year 1 or after 9999, or the end of a day.
    [GeneratedRegex(@"^[+-]?[0-9]{29,}(\.[0-9]*)?$|^(-[0-9]{4,}|[0-9]{5,})-[0-9]{2}|(^|T)24:00:00")]
    private static partial Regex TooWide();
}
