using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>Two definitions of one name that cannot both be bound.</summary>
internal sealed record DefinitionConflict(ComponentKey Key, XmlSchemaObject First, XmlSchemaObject Second);

/// <summary>
/// Edits several schemas before they are compiled, so that each global name has one definition. Two components are equivalent if
/// their canonical texts are equal and everything that they refer to is equivalent too; only the first of them is kept. A component
/// that differs from an earlier one of its name is renamed with a number, unless documents have to contain that name. That case is
/// recorded in <see cref="Conflicts"/>.
/// </summary>
internal sealed class ComponentMerger
{
    private readonly SchemaComponent[] _components;
    private readonly Dictionary<ComponentKey, SchemaComponent> _firstByKey = [];
    private readonly Dictionary<SchemaComponent, string> _newNames = [];

    public ComponentMerger(IEnumerable<XmlSchema> schemas)
    {
        _components = [.. schemas.SelectMany(SchemaComponent.CollectAll)];
        foreach (SchemaComponent component in _components)
        {
            _firstByKey.TryAdd(component.Key, component);
        }

        Dictionary<SchemaComponent, SchemaComponent> representatives = FindRepresentatives();
        SchemaComponent[] kept = Array.FindAll(_components, component => representatives[component] == component);
        foreach (IGrouping<ComponentKey, SchemaComponent> variants in kept.GroupBy(component => component.Key))
        {
            RenameVariants([.. variants]);
        }

        RemoveDefinitionsExcept(kept);
        UpdateReferences(kept, representatives);
    }

    /// <summary>The definitions that differ from an earlier one of the same name and could not be renamed.</summary>
    public List<DefinitionConflict> Conflicts { get; } = [];

    /// <summary>Maps the new name of each renamed type to the name that its XSD gives it.</summary>
    public Dictionary<XmlQualifiedName, XmlQualifiedName> OriginalTypeNames { get; } = [];

    private static void Rename(XmlSchemaObject definition, string name)
    {
        switch (definition)
        {
            case XmlSchemaType type:
                type.Name = name;
                break;
            case XmlSchemaGroup group:
                group.Name = name;
                break;
            default:
                ((XmlSchemaAttributeGroup)definition).Name = name;
                break;
        }
    }

    private static bool IsDerivedFrom(XmlSchemaObject type, XmlQualifiedName name) =>
        (type as XmlSchemaComplexType)?.ContentModel?.Content switch
        {
            XmlSchemaComplexContentExtension content => content.BaseTypeName.Name == name.Name,
            XmlSchemaComplexContentRestriction content => content.BaseTypeName.Name == name.Name,
            XmlSchemaSimpleContentExtension content => content.BaseTypeName.Name == name.Name,
            XmlSchemaSimpleContentRestriction content => content.BaseTypeName.Name == name.Name,
            _ => false,
        };

    /// <summary>
    /// Finds the component that a reference names. If the source's own schema lacks it, the other schemas are searched, because a
    /// schema that imports a namespace without a location relies on them.
    /// </summary>
    private SchemaComponent? FindTarget(SchemaComponent source, ComponentReference reference) =>
        source.Schema.GetValueOrDefault(reference.Target) ?? _firstByKey.GetValueOrDefault(reference.Target);

    /// <summary>Maps each component to the first component that is equivalent to it.</summary>
    private Dictionary<SchemaComponent, SchemaComponent> FindRepresentatives()
    {
        // References can form cycles, so equivalence cannot be decided by recursion. The components are first partitioned by their
        // own text. Each class is then split by the classes that its components refer to, until no class splits any more.
        Dictionary<SchemaComponent, int> classes = Partition(component =>
            $"{component.Key}{string.Concat(component.Definitions.Select(definition => definition.Text))}"
        );
        int classCount;
        do
        {
            Dictionary<SchemaComponent, int> previous = classes;
            classCount = previous.Values.Distinct().Count();
            classes = Partition(component => DescribeReferences(component, previous));
        } while (classes.Values.Distinct().Count() > classCount);

        return classes.ToDictionary(pair => pair.Key, pair => _components[pair.Value]);
    }

    /// <summary>Lists the equivalence class of a component, and then that of each component that it refers to.</summary>
    private string DescribeReferences(SchemaComponent component, Dictionary<SchemaComponent, int> classes)
    {
        const int Unresolved = -1;
        IEnumerable<int> targets = component.References.Select(reference =>
            FindTarget(component, reference) is { } target ? classes[target] : Unresolved
        );
        return string.Join(' ', targets.Prepend(classes[component]));
    }

    private void RemoveDefinitionsExcept(SchemaComponent[] kept)
    {
        // Schemas that include the same file share its definitions, so a definition can belong to several components.
        HashSet<XmlSchemaObject> needed = [.. kept.SelectMany(component => component.Definitions).Select(definition => definition.Item)];
        IEnumerable<GlobalDefinition> all = _components.SelectMany(component => component.Definitions);
        foreach (GlobalDefinition duplicate in all.ExceptBy(needed, definition => definition.Item))
        {
            duplicate.Owner.Remove(duplicate.Item);
        }
    }

    /// <summary>Makes each reference to a renamed component use the new name.</summary>
    private void UpdateReferences(SchemaComponent[] kept, Dictionary<SchemaComponent, SchemaComponent> representatives)
    {
        foreach (SchemaComponent component in kept)
        {
            foreach (ComponentReference reference in component.References)
            {
                if (FindTarget(component, reference) is { } target && _newNames.TryGetValue(representatives[target], out string? name))
                {
                    reference.Rename(name);
                }
            }
        }
    }

    /// <summary>Maps each component to the index of the first component with the same signature, which identifies its class.</summary>
    private Dictionary<SchemaComponent, int> Partition(Func<SchemaComponent, string> getSignature) =>
        _components
            .Index()
            .GroupBy(pair => getSignature(pair.Item))
            .SelectMany(group => group.Select(pair => KeyValuePair.Create(pair.Item, group.First().Index)))
            .ToDictionary();

    /// <summary>Renames all but the first of several different components with one name, or records a conflict where it cannot.</summary>
    private void RenameVariants(SchemaComponent[] variants)
    {
        foreach (SchemaComponent variant in variants.Skip(1))
        {
            if (!CanRename(variant, variants))
            {
                Conflicts.Add(new DefinitionConflict(variant.Key, variants[0].Definitions[0].Item, variant.Definitions[0].Item));
                continue;
            }

            XmlQualifiedName originalName = variant.Key.Name;
            XmlQualifiedName name = NamePool
                .WithNumberedFallbacks([originalName.Name])
                .Select(local => new XmlQualifiedName(local, originalName.Namespace))
                .First(candidate => !_firstByKey.ContainsKey(variant.Key with { Name = candidate }));
            _firstByKey.Add(variant.Key with { Name = name }, variant);
            variant.Definitions.ForEach(definition => Rename(definition.Item, name.Name));
            _newNames[variant] = name.Name;
            if (variant.Key.Kind == ComponentKey.Type)
            {
                OriginalTypeNames.TryAdd(name, originalName);
            }
        }
    }

    private bool CanRename(SchemaComponent variant, SchemaComponent[] variants)
    {
        // Documents contain the names of elements, attributes and notations.
        if (variant.Key.Kind is not (ComponentKey.Type or ComponentKey.Group or ComponentKey.AttributeGroup))
        {
            return false;
        }

        // They also contain the name of a type that derives from a complex type, because saving writes it as an xsi:type.
        bool derivesFromComplexType = variant.References.Any(reference =>
            FindTarget(variant, reference) is { Definitions: [{ Item: XmlSchemaComplexType }, ..] } parent
            && parent != variant
            && variant.Definitions.Exists(definition => IsDerivedFrom(definition.Item, parent.Key.Name))
        );

        // A definition in a file that two schemas share cannot be renamed for only one of them.
        bool sharesDefinition = variants
            .Where(other => other != variant)
            .SelectMany(other => other.Definitions)
            .IntersectBy(variant.Definitions.Select(definition => definition.Item), definition => definition.Item)
            .Any();
        return !derivesFromComplexType && !sharesDefinition;
    }
}
