using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>A global definition, and the list in its file that holds it.</summary>
internal sealed record Definition(XmlSchemaObject Item, XmlSchemaObjectCollection Owner, DefinitionText Text);

/// <summary>What one of several schemas means by a global name. It has more than one definition if it is redefined.</summary>
internal sealed class Component(ComponentKey key, IReadOnlyDictionary<ComponentKey, Component> schema)
{
    public ComponentKey Key => key;

    /// <summary>All components of its schema, which its references mean.</summary>
    public IReadOnlyDictionary<ComponentKey, Component> Schema => schema;

    public List<Definition> Definitions { get; } = [];

    public IEnumerable<Reference> References => Definitions.SelectMany(definition => definition.Text.References);

    /// <summary>The components of a schema and of all the files that it includes and imports.</summary>
    public static IEnumerable<Component> AllIn(XmlSchema main)
    {
        Dictionary<ComponentKey, Component> components = [];
        HashSet<(XmlSchema, string)> visited = [];
        Visit(main, "");
        return components.Values;

        void Visit(XmlSchema file, string inherited)
        {
            string uri = file.TargetNamespace ?? inherited;
            if (!visited.Add((file, uri)))
            {
                return;
            }

            IEnumerable<XmlSchemaObjectCollection> redefined = file.Includes.OfType<XmlSchemaRedefine>().Select(other => other.Items);
            foreach (XmlSchemaObjectCollection owner in redefined.Prepend(file.Items))
            {
                foreach (XmlSchemaObject item in owner)
                {
                    if (ComponentKey.Of(item, uri) is { } key)
                    {
                        components.TryAdd(key, new Component(key, components));
                        components[key].Definitions.Add(new Definition(item, owner, new DefinitionText(item, file, uri)));
                    }
                }
            }

            foreach (XmlSchemaExternal other in file.Includes.OfType<XmlSchemaExternal>().Where(other => other.Schema is not null))
            {
                Visit(other.Schema!, other is XmlSchemaImport ? "" : uri);
            }
        }
    }
}
