using System.Xml.Schema;
using AuxCalBinding.Runtime;

namespace AuxCalBinding.Generator;

/// <summary>A child element: where it is used, its declaration (another, for a reference), and how often it occurs.</summary>
internal sealed record ChildElement(XmlSchemaElement Use, XmlSchemaElement Declaration, Occurrence Occurrence);

internal sealed record DeclaredAttribute(
    string Name,
    XmlSchemaSimpleType Type,
    bool IsRequired,
    string? Fixed,
    string? Default,
    string? Documentation,
    XmlSchemaAttribute Source
);

/// <summary>Flattens the compiled schema into roots, children and attributes, and reports every structure that does not fit them.</summary>
internal sealed class SchemaWalker(LocalSchemas schemas, DiagnosticList diagnostics)
{
    /// <summary>The global elements that no other element refers to.</summary>
    public List<XmlSchemaElement> Roots()
    {
        foreach (XmlSchema schema in schemas.Files.Values.OfType<XmlSchema>())
        {
            Refuse(!string.IsNullOrEmpty(schema.TargetNamespace), schema, "A targetNamespace");
            foreach (XmlSchemaExternal external in schema.Includes.OfType<XmlSchemaExternal>())
            {
                Refuse(external is not XmlSchemaInclude, external, external is XmlSchemaImport ? "xs:import" : "xs:redefine");
            }
        }

        List<XmlSchemaElement> globals =
        [
            .. schemas.Set.GlobalElements.Values.Cast<XmlSchemaElement>().OrderBy(element => element.Name, StringComparer.Ordinal),
        ];
        HashSet<XmlSchemaType> visited = [];
        HashSet<XmlSchemaElement> referenced = [];
        foreach (XmlSchemaElement element in globals)
        {
            Check(element);
            FindReferences(element.ElementSchemaType, visited, referenced);
        }

        if (globals.Count == 0)
        {
            diagnostics.Add(
                DiagnosticCode.NoRootElement,
                schemas.Files.Values.First()!,
                "The schema declares no global element, so no document can follow it. Bind the XSD that includes this one."
            );
        }

        return globals.All(referenced.Contains) ? globals : globals.FindAll(element => !referenced.Contains(element));
    }

    public List<ChildElement> ChildrenOf(XmlSchemaType type)
    {
        List<ChildElement> children = [];
        if (type is XmlSchemaComplexType complex && !Derivation.IsBuiltIn(type))
        {
            Refuse(complex.ContentType == XmlSchemaContentType.Mixed, complex, "Mixed content");
            Refuse(complex.IsAbstract, complex, "An abstract type");
            Flatten(complex.ContentTypeParticle, 1, 1, children);
        }

        foreach (ChildElement child in children.Except(children.DistinctBy(child => child.Occurrence.XmlName)))
        {
            Refuse(true, child.Use, $"A second element named '{child.Occurrence.XmlName}' in one sequence");
        }

        return children;
    }

    public List<DeclaredAttribute> AttributesOf(XmlSchemaType type)
    {
        if (type is not XmlSchemaComplexType complex || Derivation.IsBuiltIn(type))
        {
            return [];
        }

        Refuse(
            complex.AttributeWildcard is not null,
            complex.AttributeWildcard is { LineNumber: > 0 } wildcard ? wildcard : complex,
            "xs:anyAttribute"
        );
        return
        [
            .. complex.AttributeUses.Values.Cast<XmlSchemaAttribute>().Where(use => use.Use != XmlSchemaUse.Prohibited).Select(Declare),
        ];
    }

    private DeclaredAttribute Declare(XmlSchemaAttribute use)
    {
        var global = use.RefName.IsEmpty ? null : schemas.Set.GlobalAttributes[use.RefName] as XmlSchemaAttribute;
        Refuse(use.QualifiedName.Namespace.Length > 0, use, "An attribute in a namespace");
        return new DeclaredAttribute(
            use.QualifiedName.Name,
            use.AttributeSchemaType!,
            use.Use == XmlSchemaUse.Required,
            use.FixedValue ?? global?.FixedValue,
            use.DefaultValue ?? global?.DefaultValue,
            Documentation.Of(use, global),
            use
        );
    }

    private void Flatten(XmlSchemaParticle particle, decimal outerMin, decimal outerMax, List<ChildElement> children)
    {
        decimal min = Math.Min(outerMin * Math.Min(particle.MinOccurs, int.MaxValue), int.MaxValue);
        decimal max = Math.Min(outerMax * Math.Min(particle.MaxOccurs, int.MaxValue), int.MaxValue);
        switch (particle)
        {
            case XmlSchemaElement use:
                XmlSchemaElement declaration = use.RefName.IsEmpty ? use : (XmlSchemaElement)schemas.Set.GlobalElements[use.RefName]!;
                Check(declaration);
                Refuse(
                    outerMin != outerMax && use.MinOccurs > 1,
                    use,
                    "An element with minOccurs above 1 in an optional or repeated sequence"
                );
                children.Add(
                    new ChildElement(
                        use,
                        declaration,
                        new Occurrence(use.QualifiedName.Name, (int)min, (int)max, declaration.DefaultValue ?? declaration.FixedValue)
                    )
                );
                break;
            case XmlSchemaSequence sequence:
                Refuse(sequence.Items.Count > 1 && (min, max) != (1, 1), sequence, "An optional or repeated sequence of several elements");
                foreach (XmlSchemaParticle item in sequence.Items.Cast<XmlSchemaParticle>())
                {
                    Flatten(item, min, max, children);
                }

                break;
            default:
                // What remains is the compiler's private particle for empty content.
                Refuse(
                    particle is XmlSchemaGroupBase or XmlSchemaAny,
                    particle,
                    particle switch
                    {
                        XmlSchemaChoice => "xs:choice",
                        XmlSchemaAll => "xs:all",
                        _ => "xs:any",
                    }
                );
                break;
        }
    }

    private void FindReferences(XmlSchemaType? type, HashSet<XmlSchemaType> visited, HashSet<XmlSchemaElement> referenced)
    {
        foreach (ChildElement child in type is not null && visited.Add(type) ? ChildrenOf(type) : [])
        {
            referenced.Add(child.Declaration);
            FindReferences(child.Declaration.ElementSchemaType, visited, referenced);
        }
    }

    private void Check(XmlSchemaElement element)
    {
        Refuse(element.IsNillable, element, "A nillable element");
        Refuse(element.IsAbstract, element, "An abstract element");
        Refuse(!element.SubstitutionGroup.IsEmpty, element, "A substitution group");
        foreach (XmlSchemaObject constraint in element.Constraints)
        {
            Refuse(true, constraint, "An identity constraint (xs:key, xs:keyref, xs:unique)");
        }
    }

    private void Refuse(bool condition, XmlSchemaObject at, string construct)
    {
        if (condition)
        {
            diagnostics.Unsupported(at, construct);
        }
    }
}
