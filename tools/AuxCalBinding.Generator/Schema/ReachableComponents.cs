using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Finds the elements and types that are reachable from the configured roots, since only those are generated. A root reaches its
/// children, whatever can replace them through a substitution group or an xsi:type, and the global elements that a strict wildcard
/// admits. A lax wildcard reaches nothing, because otherwise one extension point would pull in a whole standard.
/// </summary>
internal sealed class ReachableComponents
{
    private readonly SchemaIndex _schema;
    private readonly bool _includesEverything;
    private readonly HashSet<XmlSchemaElement> _elements = [];
    private readonly HashSet<XmlSchemaType> _types = [];
    private readonly HashSet<XmlSchemaType> _declaredTypes = [];

    /// <summary>Follows the references from each root.</summary>
    /// <param name="schema">The compiled schema.</param>
    /// <param name="roots">The configured roots. If there are none, everything is reachable.</param>
    /// <param name="diagnostics">Receives an error for each root that the schema does not declare.</param>
    public ReachableComponents(SchemaIndex schema, IReadOnlyList<RootSetting> roots, GeneratorDiagnosticList diagnostics)
    {
        _schema = schema;
        _includesEverything = roots.Count == 0;
        foreach (RootSetting root in roots)
        {
            List<XmlSchemaElement> found = [.. schema.GlobalElements.Where(element => root.Matches(element.QualifiedName))];
            List<XmlSchemaType> types = [.. schema.NamedTypes.Where(type => found.Count == 0 && root.Matches(type.QualifiedName))];
            found.ForEach(Add);
            types.ForEach(AddDeclaredType);
            if (found.Count + types.Count == 0)
            {
                diagnostics.Add(root.Location with { Message = $"The schema has no global element or type '{root.Name}'." });
            }
        }

        Elements = [.. schema.GlobalElements.Where(element => _includesEverything || _elements.Contains(element))];
        if (Elements.Count == 0 && diagnostics.Items.Count == 0)
        {
            diagnostics.Add(roots[0].Location with { Message = "At least one root must be a global element." });
        }
    }

    /// <summary>The reachable global elements, in the order of <see cref="SchemaIndex.GlobalElements"/>.</summary>
    public IReadOnlyList<XmlSchemaElement> Elements { get; }

    /// <summary>
    /// Whether a type is reachable. That includes a complex type with simple content if an element is declared with the simple type
    /// that it derives from, because an xsi:type can name it there.
    /// </summary>
    public bool Contains(XmlSchemaType type) =>
        _includesEverything || _types.Contains(type) || type.GetBaseTypes().OfType<XmlSchemaSimpleType>().Any(_declaredTypes.Contains);

    private void Add(XmlSchemaElement element)
    {
        if (_elements.Add(element))
        {
            AddDeclaredType(element.ElementSchemaType!);
            foreach (XmlSchemaElement member in _schema.Substitutions.GetMembers(element))
            {
                Add(member);
            }
        }
    }

    /// <summary>Adds a type that an element can have, and the derived types that an xsi:type can name in its place.</summary>
    private void AddDeclaredType(XmlSchemaType type)
    {
        if (_declaredTypes.Add(type) && type is XmlSchemaComplexType && !type.IsBuiltIn())
        {
            Add(type);
            foreach (XmlSchemaComplexType derived in _schema.GetNamedDerivedTypes(type))
            {
                AddDeclaredType(derived);
            }
        }
    }

    /// <summary>Adds a complex type with its base types and its children, but without the types that derive from it.</summary>
    private void Add(XmlSchemaType? type)
    {
        if (type is not XmlSchemaComplexType || type.IsBuiltIn() || !_types.Add(type))
        {
            return;
        }

        Add(_schema.FindNamedBase(type));

        // A type that only one element has shares its class with that element, so the element is reached too.
        IEnumerable<XmlSchemaElement> soleElement =
            _schema.GetElementsOfType(type).Take(2).ToList() is [var only] && !_schema.GetDerivedTypes(type).Any() ? [only] : [];
        foreach (XmlSchemaElement element in _schema.GetContent(type).Leaves.SelectMany(GetAdmittedElements).Concat(soleElement))
        {
            Add(element);
        }
    }

    private IEnumerable<XmlSchemaElement> GetAdmittedElements(LeafParticle leaf) =>
        leaf switch
        {
            ElementParticle child => [child.Declaration],
            WildcardParticle { Wildcard: { Processing: Processing.Strict } wildcard } => _schema.GlobalElements.Where(element =>
                wildcard.Allows(element.QualifiedName.Namespace)
            ),
            _ => [],
        };
}
