using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Schema.Merging;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Answers questions about the compiled schema. It lists the global components in a fixed order, and adds the reverse look-ups that
/// System.Xml.Schema lacks, such as from a type to its derived types and to its elements.
/// </summary>
internal sealed class SchemaIndex
{
    private readonly XmlSchemaSet _set;
    private readonly Dictionary<XmlSchemaType, TypeContent> _contents = [];
    private readonly HashSet<XmlSchemaElement> _referencedElements = [];
    private readonly bool _areAllElementsReferenced;
    private readonly ILookup<XmlSchemaType?, XmlSchemaComplexType> _derivedTypes;
    private readonly ILookup<XmlSchemaType, XmlSchemaElement> _elementsByType;

    public SchemaIndex(LocalSchemaLoader schemas)
    {
        _set = schemas.Set;
        Files = [.. schemas.Files.Values.OfType<XmlSchema>()];
        GlobalElements = SortByName<XmlSchemaElement>(_set.GlobalElements, element => element.QualifiedName);
        NamedTypes = [.. SortByName<XmlSchemaType>(_set.GlobalTypes, type => type.QualifiedName).Where(type => !type.IsBuiltIn())];
        GlobalAttributes =
        [
            .. SortByName<XmlSchemaAttribute>(_set.GlobalAttributes, use => use.QualifiedName).Select(use => DeclaredAttribute.Create(use)),
        ];
        Substitutions = new SubstitutionGroupIndex(GlobalElements);

        // The list of types grows while it is walked, until it includes every anonymous type.
        HashSet<XmlSchemaElement> declarations = [.. GlobalElements];
        List<XmlSchemaType> types = [.. GlobalElements.Select(element => element.ElementSchemaType!).Concat(NamedTypes).Distinct()];
        HashSet<XmlSchemaType> known = [.. types];
        for (int index = 0; index < types.Count; index++)
        {
            List<ElementParticle> children = [.. GetContent(types[index]).Leaves.OfType<ElementParticle>()];
            declarations.UnionWith(children.Select(child => child.Declaration));
            types.AddRange(children.Select(child => child.Type).Where(known.Add));
        }

        AllTypes = types;
        _derivedTypes = types
            .OfType<XmlSchemaComplexType>()
            .Where(type => !type.IsBuiltIn())
            .ToLookup(type => (XmlSchemaType?)FindNamedBase(type));
        _elementsByType = declarations.ToLookup(element => element.ElementSchemaType!);
        ReachedTypes = FindReachedTypes(_referencedElements);
        _areAllElementsReferenced = GlobalElements.All(_referencedElements.Contains);
    }

    /// <summary>The XSD files, with the main file first.</summary>
    public IReadOnlyList<XmlSchema> Files { get; }

    /// <inheritdoc cref="ComponentMerger.OriginalTypeNames"/>
    public required IReadOnlyDictionary<XmlQualifiedName, XmlQualifiedName> OriginalTypeNames { get; init; }

    public string MainNamespace => Files[0].TargetNamespace ?? "";

    /// <summary>The global elements, sorted by namespace and name, with those of the main namespace first.</summary>
    public IReadOnlyList<XmlSchemaElement> GlobalElements { get; }

    public IReadOnlyList<XmlSchemaType> NamedTypes { get; }

    /// <summary>The named types, and the anonymous types of elements.</summary>
    public IReadOnlyList<XmlSchemaType> AllTypes { get; }

    /// <summary>The global attributes, sorted like <see cref="GlobalElements"/>.</summary>
    public IReadOnlyList<DeclaredAttribute> GlobalAttributes { get; }

    public SubstitutionGroupIndex Substitutions { get; }

    /// <summary>The types that the global elements and their descendants are declared with.</summary>
    public IReadOnlyCollection<XmlSchemaType> ReachedTypes { get; }

    /// <summary>
    /// Whether a global element is probably meant as a document's root, because no content model refers to it. If every global
    /// element is referred to, all of them count.
    /// </summary>
    public bool IsLikelyRoot(XmlSchemaElement element) => _areAllElementsReferenced || !_referencedElements.Contains(element);

    /// <summary>Whether an xsi:type can name the type. The original of a redefined type has lost its name.</summary>
    public bool IsNamed(XmlSchemaType type) =>
        type.IsBuiltIn() || (!type.QualifiedName.IsEmpty && _set.GlobalTypes[type.QualifiedName] == type);

    /// <summary>Finds the nearest base type that has a name.</summary>
    public XmlSchemaType? FindNamedBase(XmlSchemaType type) => type.GetBaseTypes().FirstOrDefault(IsNamed);

    /// <summary>Lists the complex types, named or anonymous, whose nearest named base is the given type.</summary>
    public IEnumerable<XmlSchemaComplexType> GetDerivedTypes(XmlSchemaType type) => _derivedTypes[type];

    public IEnumerable<XmlSchemaComplexType> GetNamedDerivedTypes(XmlSchemaType type) => _derivedTypes[type].Where(IsNamed);

    /// <summary>Lists the global and local elements that are declared with the given type.</summary>
    public IEnumerable<XmlSchemaElement> GetElementsOfType(XmlSchemaType type) => _elementsByType[type];

    public XmlSchemaAttributeGroup? FindAttributeGroup(XmlQualifiedName name) =>
        _set.Schemas().Cast<XmlSchema>().Select(schema => schema.AttributeGroups[name]).OfType<XmlSchemaAttributeGroup>().FirstOrDefault();

    /// <summary>Returns the children and attributes that a type allows. A simple or built-in type has none.</summary>
    public TypeContent GetContent(XmlSchemaType type)
    {
        if (type is not XmlSchemaComplexType complex || type.IsBuiltIn())
        {
            return TypeContent.Empty;
        }

        if (_contents.TryGetValue(type, out TypeContent? cached))
        {
            return cached;
        }

        Particle particle = ConvertParticle(complex.ContentTypeParticle);
        GroupParticle sequence = particle is GroupParticle { Compositor: Compositor.Sequence, MinOccurs: 1, MaxOccurs: 1 } group
            ? group
            : new(Compositor.Sequence, [particle]);
        IEnumerable<DeclaredAttribute> attributes =
            from use in complex.AttributeUses.Values.Cast<XmlSchemaAttribute>()
            where use.Use != XmlSchemaUse.Prohibited
            select DeclaredAttribute.Create(use, use.RefName.IsEmpty ? null : _set.GlobalAttributes[use.RefName] as XmlSchemaAttribute);
        var content = new TypeContent(sequence, [.. attributes], WildcardReader.ReadAttributeWildcard(complex, this));
        _contents[type] = content;
        return content;
    }

    private T[] SortByName<T>(XmlSchemaObjectTable table, Func<T, XmlQualifiedName> nameOf) =>
        [
            .. table
                .Values.OfType<T>()
                .OrderBy(item => nameOf(item).Namespace != MainNamespace)
                .ThenBy(item => nameOf(item).Namespace, StringComparer.Ordinal)
                .ThenBy(item => nameOf(item).Name, StringComparer.Ordinal),
        ];

    private Particle ConvertParticle(XmlSchemaParticle particle)
    {
        switch (particle)
        {
            case XmlSchemaElement use:
                XmlSchemaElement declaration = use.RefName.IsEmpty ? use : (XmlSchemaElement)_set.GlobalElements[use.RefName]!;
                return new ElementParticle(use, declaration, isHead: Substitutions.GetMembers(declaration).Count > 0);
            case XmlSchemaAny any:
                return new WildcardParticle(any);
            case XmlSchemaGroupBase group:
                Compositor compositor = group switch
                {
                    XmlSchemaChoice => Compositor.Choice,
                    XmlSchemaAll => Compositor.All,
                    _ => Compositor.Sequence,
                };
                return new GroupParticle(
                    compositor,
                    [.. group.Items.Cast<XmlSchemaParticle>().Select(ConvertParticle)],
                    Particle.ClampCount(group.MinOccurs),
                    Particle.ClampCount(group.MaxOccurs)
                );
            default:
                // The only other particle is the internal one with which System.Xml.Schema represents empty content.
                return TypeContent.Empty.Particle;
        }
    }

    /// <summary>Walks down from the global elements, and adds each child that it meets to <paramref name="referenced"/>.</summary>
    private HashSet<XmlSchemaType> FindReachedTypes(HashSet<XmlSchemaElement> referenced)
    {
        HashSet<XmlSchemaType> reached = [];
        Stack<XmlSchemaElement> pending = new(GlobalElements);
        while (pending.Count > 0)
        {
            XmlSchemaType type = pending.Pop().ElementSchemaType!;
            if (!reached.Add(type))
            {
                continue;
            }

            foreach (ElementParticle child in GetContent(type).Leaves.OfType<ElementParticle>())
            {
                referenced.Add(child.Declaration);
                pending.Push(child.Declaration);
            }
        }

        return reached;
    }
}
