using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Diagnostics;
using AuxCalBinding.Runtime.CompilerServices;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// What the chosen roots need: their children, whatever can be substituted for those by element or by xsi:type, and whatever a strict
/// wildcard demands a declaration of. A lax wildcard reaches nothing, or one extension point would bring back a whole standard.
/// </summary>
internal sealed class RootReach
{
    private readonly SchemaIndex _schema;
    private readonly bool _isWhole;
    private readonly HashSet<XmlSchemaElement> _elements = [];
    private readonly HashSet<XmlSchemaType> _types = [];
    private readonly HashSet<XmlSchemaType> _declared = [];

    /// <param name="schema">The schema.</param>
    /// <param name="roots">With none, everything is reached.</param>
    /// <param name="diagnostics">Gets each root that the schema lacks.</param>
    public RootReach(SchemaIndex schema, IReadOnlyList<RootSetting> roots, DiagnosticList diagnostics)
    {
        (_schema, _isWhole) = (schema, roots.Count == 0);
        foreach (RootSetting root in roots)
        {
            List<XmlSchemaElement> found = [.. schema.Elements.Where(element => root.Matches(element.QualifiedName))];
            List<XmlSchemaType> types = [.. schema.NamedTypes.Where(type => found.Count == 0 && root.Matches(type.QualifiedName))];
            found.ForEach(Add);
            types.ForEach(Declare);
            if (found.Count + types.Count == 0)
            {
                diagnostics.Add(root.Origin with { Message = $"The schema has no global element or type '{root.Name}'." });
            }
        }

        Elements = [.. schema.Elements.Where(element => _isWhole || _elements.Contains(element))];
        if (Elements.Count == 0 && diagnostics.Items.Count == 0)
        {
            diagnostics.Add(roots[0].Origin with { Message = "At least one root must be a global element." });
        }
    }

    /// <summary>The global elements that are bound, in the order of the schema's.</summary>
    public IReadOnlyList<XmlSchemaElement> Elements { get; }

    /// <summary>A type with attributes can also stand in for the simple type of its text.</summary>
    public bool Contains(XmlSchemaType type) =>
        _isWhole || _types.Contains(type) || type.Ancestors().OfType<XmlSchemaSimpleType>().Any(_declared.Contains);

    private void Add(XmlSchemaElement element)
    {
        if (_elements.Add(element))
        {
            Declare(element.ElementSchemaType!);
            foreach (XmlSchemaElement member in _schema.Substitutions.Of(element))
            {
                Add(member);
            }
        }
    }

    private void Declare(XmlSchemaType type)
    {
        if (_declared.Add(type) && type is XmlSchemaComplexType && !type.IsBuiltIn())
        {
            Add(type);
            foreach (XmlSchemaComplexType derived in _schema.NamedDerivativesOf(type))
            {
                Declare(derived);
            }
        }
    }

    private void Add(XmlSchemaType? type)
    {
        if (type is not XmlSchemaComplexType || type.IsBuiltIn() || !_types.Add(type))
        {
            return;
        }

        Add(_schema.NamedBaseOf(type));

        // A type shares its class with its only element, so that class is a root too.
        IEnumerable<XmlSchemaElement> sole =
            _schema.ElementsOf(type).Take(2).ToList() is [var only] && !_schema.DerivativesOf(type).Any() ? [only] : [];
        foreach (XmlSchemaElement element in _schema.ContentOf(type).Leaves.SelectMany(Admitted).Concat(sole))
        {
            Add(element);
        }
    }

    private IEnumerable<XmlSchemaElement> Admitted(Leaf leaf) =>
        leaf switch
        {
            ElementLeaf child => [child.Declaration],
            WildcardLeaf { Wildcard: { Processing: Processing.Strict } wildcard } => _schema.Elements.Where(element =>
                wildcard.Allows(element.QualifiedName.Namespace)
            ),
            _ => [],
        };
}
