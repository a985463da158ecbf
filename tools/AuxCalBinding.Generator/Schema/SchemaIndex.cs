using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Schema.Merging;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>The compiled schema, in a fixed order and with the relations that System.Xml.Schema gives in one direction only.</summary>
internal sealed class SchemaIndex
{
    private readonly XmlSchemaSet _set;
    private readonly Dictionary<XmlSchemaType, TypeContent> _contents = [];
    private readonly HashSet<XmlSchemaElement> _referenced = [];
    private readonly bool _isEachReferenced;
    private readonly ILookup<XmlSchemaType?, XmlSchemaComplexType> _derivatives;
    private readonly ILookup<XmlSchemaType, XmlSchemaElement> _elementsByType;

    public SchemaIndex(LocalSchemas schemas)
    {
        _set = schemas.Set;
        Files = [.. schemas.Files.Values.OfType<XmlSchema>()];
        Elements = Sorted<XmlSchemaElement>(_set.GlobalElements, element => element.QualifiedName);
        NamedTypes = [.. Sorted<XmlSchemaType>(_set.GlobalTypes, type => type.QualifiedName).Where(type => !type.IsBuiltIn())];
        Attributes =
        [
            .. Sorted<XmlSchemaAttribute>(_set.GlobalAttributes, use => use.QualifiedName).Select(use => DeclaredAttribute.Of(use)),
        ];
        Substitutions = new Substitutions(Elements);

        HashSet<XmlSchemaElement> declarations = [.. Elements];
        List<XmlSchemaType> types = [.. Elements.Select(element => element.ElementSchemaType!).Concat(NamedTypes).Distinct()];
        HashSet<XmlSchemaType> known = [.. types];
        for (int index = 0; index < types.Count; index++)
        {
            List<ElementLeaf> children = [.. ContentOf(types[index]).Leaves.OfType<ElementLeaf>()];
            declarations.UnionWith(children.Select(child => child.Declaration));
            types.AddRange(children.Select(child => child.Type).Where(known.Add));
        }

        _derivatives = types
            .OfType<XmlSchemaComplexType>()
            .Where(type => !type.IsBuiltIn())
            .ToLookup(type => (XmlSchemaType?)NamedBaseOf(type));
        _elementsByType = declarations.ToLookup(element => element.ElementSchemaType!);
        ReachedTypes = Reach();
        _isEachReferenced = Elements.All(_referenced.Contains);
    }

    /// <summary>The main file first.</summary>
    public IReadOnlyList<XmlSchema> Files { get; }

    /// <inheritdoc cref="ComponentMerger.WrittenNames"/>
    public required IReadOnlyDictionary<XmlQualifiedName, XmlQualifiedName> WrittenNames { get; init; }

    public string MainNamespace => Files[0].TargetNamespace ?? "";

    public IReadOnlyList<XmlSchemaElement> Elements { get; }

    public IReadOnlyList<XmlSchemaType> NamedTypes { get; }

    public IReadOnlyList<DeclaredAttribute> Attributes { get; }

    public Substitutions Substitutions { get; }

    /// <summary>The types that the global elements and their descendants are declared with.</summary>
    public IReadOnlyCollection<XmlSchemaType> ReachedTypes { get; }

    /// <summary>Whether no element refers to a global one. If each is referred to, all count.</summary>
    public bool IsTop(XmlSchemaElement element) => _isEachReferenced || !_referenced.Contains(element);

    /// <summary>Whether an xsi:type can name it. A type that was redefined has lost its name.</summary>
    public bool IsNamed(XmlSchemaType type) =>
        type.IsBuiltIn() || (!type.QualifiedName.IsEmpty && _set.GlobalTypes[type.QualifiedName] == type);

    public XmlSchemaType? NamedBaseOf(XmlSchemaType type) => type.Ancestors().FirstOrDefault(IsNamed);

    /// <summary>The complex types whose nearest named base it is.</summary>
    public IEnumerable<XmlSchemaComplexType> DerivativesOf(XmlSchemaType type) => _derivatives[type];

    public IEnumerable<XmlSchemaComplexType> NamedDerivativesOf(XmlSchemaType type) => _derivatives[type].Where(IsNamed);

    /// <summary>The declarations, global or not, that have a type.</summary>
    public IEnumerable<XmlSchemaElement> ElementsOf(XmlSchemaType type) => _elementsByType[type];

    public XmlSchemaAttributeGroup? FindAttributeGroup(XmlQualifiedName name) =>
        _set.Schemas().Cast<XmlSchema>().Select(schema => schema.AttributeGroups[name]).OfType<XmlSchemaAttributeGroup>().FirstOrDefault();

    public TypeContent ContentOf(XmlSchemaType type)
    {
        if (type is not XmlSchemaComplexType complex || type.IsBuiltIn())
        {
            return TypeContent.None;
        }

        if (!_contents.TryGetValue(type, out TypeContent? content))
        {
            Particle particle = Convert(complex.ContentTypeParticle);
            _contents[type] = content = new TypeContent(
                particle is GroupParticle { Compositor: Compositor.Sequence, Min: 1, Max: 1 } sequence
                    ? sequence
                    : new(Compositor.Sequence, [particle]),
                [
                    .. from use in complex.AttributeUses.Values.Cast<XmlSchemaAttribute>()
                    where use.Use != XmlSchemaUse.Prohibited
                    select DeclaredAttribute.Of(use, use.RefName.IsEmpty ? null : _set.GlobalAttributes[use.RefName] as XmlSchemaAttribute),
                ],
                Wildcards.OfAttributes(complex, this)
            );
        }

        return content;
    }

    private T[] Sorted<T>(XmlSchemaObjectTable table, Func<T, XmlQualifiedName> nameOf) =>
        [
            .. table
                .Values.OfType<T>()
                .OrderBy(item => nameOf(item).Namespace != MainNamespace)
                .ThenBy(item => nameOf(item).Namespace, StringComparer.Ordinal)
                .ThenBy(item => nameOf(item).Name, StringComparer.Ordinal),
        ];

    private Particle Convert(XmlSchemaParticle particle)
    {
        switch (particle)
        {
            case XmlSchemaElement use:
                XmlSchemaElement declaration = use.RefName.IsEmpty ? use : (XmlSchemaElement)_set.GlobalElements[use.RefName]!;
                return new ElementLeaf(use, declaration, Substitutions.Of(declaration).Count > 0);
            case XmlSchemaAny any:
                return new WildcardLeaf(any);
            case XmlSchemaGroupBase group:
                return new GroupParticle(
                    group is XmlSchemaChoice ? Compositor.Choice
                        : group is XmlSchemaAll ? Compositor.All
                        : Compositor.Sequence,
                    [.. group.Items.Cast<XmlSchemaParticle>().Select(Convert)],
                    Particle.Clamp(group.MinOccurs),
                    Particle.Clamp(group.MaxOccurs)
                );
            default:
                // What remains is the compiler's private particle for empty content.
                return TypeContent.None.Particle;
        }
    }

    private HashSet<XmlSchemaType> Reach()
    {
        HashSet<XmlSchemaType> reached = [];
        for (Stack<XmlSchemaElement> waiting = new(Elements); waiting.TryPop(out XmlSchemaElement? element);)
        {
            foreach (
                ElementLeaf child in reached.Add(element.ElementSchemaType!)
                    ? ContentOf(element.ElementSchemaType!).Leaves.OfType<ElementLeaf>()
                    : []
            )
            {
                _referenced.Add(child.Declaration);
                waiting.Push(child.Declaration);
            }
        }

        return reached;
    }
}
