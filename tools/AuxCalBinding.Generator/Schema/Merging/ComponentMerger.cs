using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Generator.Naming;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>Two definitions of one name that cannot both be bound.</summary>
internal sealed record Clash(ComponentKey Key, XmlSchemaObject First, XmlSchemaObject Second);

/// <summary>
/// Edits several schemas, before they are compiled, until each name has one definition. Components are the same if they say the same,
/// and so does all that they refer to; the first of those stays. One that differs gets a number, if no document has to spell its name.
/// </summary>
internal sealed class ComponentMerger
{
    private readonly Component[] _components;
    private readonly Dictionary<ComponentKey, Component> _firstByKey = [];
    private readonly Dictionary<Component, string> _newNames = [];

    public ComponentMerger(IEnumerable<XmlSchema> schemas)
    {
        _components = [.. schemas.SelectMany(Component.AllIn)];
        Array.ForEach(_components, component => _firstByKey.TryAdd(component.Key, component));
        Dictionary<Component, Component> standIns = FirstOfEachSort();
        Component[] kept = Array.FindAll(_components, component => standIns[component] == component);
        foreach (IGrouping<ComponentKey, Component> rivals in kept.GroupBy(component => component.Key))
        {
            Separate([.. rivals]);
        }

        HashSet<XmlSchemaObject> needed = [.. kept.SelectMany(component => component.Definitions).Select(definition => definition.Item)];
        foreach (Definition copy in _components.SelectMany(component => component.Definitions).Where(copy => needed.Add(copy.Item)))
        {
            copy.Owner.Remove(copy.Item);
        }

        foreach (Component component in kept)
        {
            foreach (Reference reference in component.References)
            {
                if (TargetOf(component, reference) is { } target && _newNames.TryGetValue(standIns[target], out string? name))
                {
                    reference.Rename(name);
                }
            }
        }
    }

    public List<Clash> Clashes { get; } = [];

    /// <summary>For each type that got a number, the name that its XSD gives it.</summary>
    public Dictionary<XmlQualifiedName, XmlQualifiedName> WrittenNames { get; } = [];

    private static void Rename(XmlSchemaObject definition, string name) =>
        _ = definition switch
        {
            XmlSchemaType type => type.Name = name,
            XmlSchemaGroup group => group.Name = name,
            _ => ((XmlSchemaAttributeGroup)definition).Name = name,
        };

    private static bool IsDerivedFrom(XmlSchemaObject type, XmlQualifiedName name) =>
        (type as XmlSchemaComplexType)?.ContentModel?.Content switch
        {
            XmlSchemaComplexContentExtension content => content.BaseTypeName.Name == name.Name,
            XmlSchemaComplexContentRestriction content => content.BaseTypeName.Name == name.Name,
            XmlSchemaSimpleContentExtension content => content.BaseTypeName.Name == name.Name,
            XmlSchemaSimpleContentRestriction content => content.BaseTypeName.Name == name.Name,
            _ => false,
        };

    // A schema may count on another item for what it imports without a location.
    private Component? TargetOf(Component source, Reference reference) =>
        source.Schema.GetValueOrDefault(reference.Target) ?? _firstByKey.GetValueOrDefault(reference.Target);

    // References can go in circles, so the components are sorted by their text and then split by their targets until nothing changes.
    private Dictionary<Component, Component> FirstOfEachSort()
    {
        Dictionary<Component, int> sorts = Sort(component =>
            $"{component.Key}{string.Concat(component.Definitions.Select(definition => definition.Text))}"
        );
        for (int known = 0; sorts.Values.Distinct().Count() is var count && count > known; known = count)
        {
            Dictionary<Component, int> before = sorts;
            sorts = Sort(component =>
                string.Join(
                    ' ',
                    component
                        .References.Select(reference => TargetOf(component, reference) is { } target ? before[target] : -1)
                        .Prepend(before[component])
                )
            );
        }

        return sorts.ToDictionary(pair => pair.Key, pair => _components[pair.Value]);
    }

    /// <summary>Gives each component the index of the first that has its mark.</summary>
    private Dictionary<Component, int> Sort(Func<Component, string> markOf) =>
        _components
            .Index()
            .GroupBy(pair => markOf(pair.Item))
            .SelectMany(sort => sort.Select(pair => KeyValuePair.Create(pair.Item, sort.First().Index)))
            .ToDictionary();

    private void Separate(Component[] rivals)
    {
        foreach (Component rival in rivals.Skip(1))
        {
            if (!MayBeRenamed(rival, rivals))
            {
                Clashes.Add(new Clash(rival.Key, rivals[0].Definitions[0].Item, rival.Definitions[0].Item));
                continue;
            }

            XmlQualifiedName written = rival.Key.Name;
            XmlQualifiedName name = NamePool
                .Endless([written.Name])
                .Select(local => new XmlQualifiedName(local, written.Namespace))
                .First(free => _firstByKey.TryAdd(rival.Key with { Name = free }, rival));
            rival.Definitions.ForEach(definition => Rename(definition.Item, name.Name));
            _newNames[rival] = name.Name;
            _ = rival.Key.Kind == ComponentKey.Type && WrittenNames.TryAdd(name, written);
        }
    }

    // Saving writes the name of a class that stands in for its base. A file that both schemas use cannot be edited for one.
    private bool MayBeRenamed(Component rival, Component[] rivals) =>
        rival.Key.Kind is ComponentKey.Type or ComponentKey.Group or ComponentKey.AttributeGroup
        && !rival.References.Any(reference =>
            TargetOf(rival, reference) is { Definitions: [{ Item: XmlSchemaComplexType }, ..] } parent
            && parent != rival
            && rival.Definitions.Exists(definition => IsDerivedFrom(definition.Item, parent.Key.Name))
        )
        && !rivals
            .Where(other => other != rival)
            .SelectMany(other => other.Definitions)
            .IntersectBy(rival.Definitions.Select(definition => definition.Item), definition => definition.Item)
            .Any();
}
