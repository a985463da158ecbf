using System.Xml.Schema;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Compares the project's own AUX_CAL schemas with ESA's, and with each other.</summary>
public class AuxCalSchemaEquivalenceTests
{
    [TheoryWith(Needs.Shared)]
    [InlineData("2.10", TestPaths.ProductOf2019)]
    [InlineData("2.9", TestPaths.ProductOfVersion29)]
    public void Our_schema_has_the_same_structure_and_facets_as_ESAs(string version, string product)
    {
        string[] ours = Describe(TestPaths.OurSchema(version));
        Assert.Equal(Describe(TestPaths.EsaSchema(product)), ours);
        Assert.Contains(ours, line => line.Contains("IS7", StringComparison.Ordinal));
    }

    [Fact]
    public void Schema_versions_differ_only_in_schemaVersion_and_the_elevation_values() =>
        Assert.Equal(
            ["/auxiliaryCalibration/@schemaVersion Required fixed=2.10 default= Decimal"],
            Describe(TestPaths.OurSchema("2.10"))
                .Except(Describe(TestPaths.OurSchema("2.9")))
                .Where(line => !line.Contains("elevationAntennaPattern/values ", StringComparison.Ordinal))
        );

    /// <summary>Describes each element and attribute of a schema in one line, without the names of types.</summary>
    private static string[] Describe(string path)
    {
        var schemas = new LocalSchemaLoader(path);
        Assert.Empty(schemas.Errors);
        return [.. Describe(Assert.Single(schemas.Set.GlobalElements.Values.Cast<XmlSchemaElement>()), "")];
    }

    private static IEnumerable<string> Describe(XmlSchemaParticle particle, string parent)
    {
        string occurs = $"{particle.MinOccurs}..{particle.MaxOccurs}";
        if (particle is XmlSchemaGroupBase group)
        {
            return group
                .Items.Cast<XmlSchemaParticle>()
                .SelectMany(item => Describe(item, parent))
                .Prepend($"{parent} {group.GetType().Name} {occurs}");
        }

        if (particle is not XmlSchemaElement element)
        {
            return [];
        }

        string path = $"{parent}/{element.QualifiedName}";
        var complex = element.ElementSchemaType as XmlSchemaComplexType;
        IEnumerable<string> attributes = (complex?.AttributeUses.Values.Cast<XmlSchemaAttribute>() ?? []).Select(attribute =>
            $"{path}/@{attribute.QualifiedName} {(attribute.Use == XmlSchemaUse.Required ? "Required" : "Optional")} "
            + $"fixed={attribute.FixedValue} default={attribute.DefaultValue} {Describe(attribute.AttributeSchemaType)}"
        );
        return
        [
            $"{path} {occurs} {complex?.ContentType} nillable={element.IsNillable} "
                + $"default={element.DefaultValue}{element.FixedValue} {Describe(element.ElementSchemaType)}",
            .. attributes.Order(StringComparer.Ordinal),
            .. complex is null ? [] : Describe(complex.ContentTypeParticle, path),
        ];
    }

    private static string Describe(XmlSchemaType type)
    {
        // A derived type can only tighten a facet, so the most derived type that has the facet decides its value.
        List<XmlSchemaFacet> facets = [];
        for (XmlSchemaType step = type; step is not null; step = step.BaseXmlSchemaType)
        {
            IEnumerable<XmlSchemaFacet> stated = (
                (step as XmlSchemaSimpleType)?.Content as XmlSchemaSimpleTypeRestriction
            )?.Facets.Cast<XmlSchemaFacet>() ?? [];
            facets.AddRange([.. stated.Where(facet => !facets.Exists(nearer => nearer.GetType() == facet.GetType()))]);
        }

        return $"{type.Datatype?.TypeCode} {string.Join(' ', facets.Select(facet => $"{facet.GetType().Name}={facet.Value}"))}".Trim();
    }
}
