using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>A global definition as it is written in one XSD file.</summary>
/// <param name="Item">The definition.</param>
/// <param name="Owner">The collection in its file that holds it.</param>
/// <param name="Text">Its canonical text, for comparison.</param>
internal sealed record Definition(XmlSchemaObject Item, XmlSchemaObjectCollection Owner, DefinitionText Text);

/// <summary>
/// A global type, element, attribute or group of one of the schemas that are being merged. It has more than one definition if it is
/// redefined.
/// </summary>
internal sealed class Component(ComponentKey key, IReadOnlyDictionary<ComponentKey, Component> schema)
{
    public ComponentKey Key => key;

    /// <summary>All components of the same schema, among which the references of this one are resolved.</summary>
    public IReadOnlyDictionary<ComponentKey, Component> Schema => schema;

    public List<Definition> Definitions { get; } = [];

    public IEnumerable<Reference> References => Definitions.SelectMany(definition => definition.Text.References);

    /// <summary>Collects the components of a schema and of all the files that it includes, imports and redefines.</summary>
    public static IEnumerable<Component> AllIn(XmlSchema main)
    {
        Dictionary<ComponentKey, Component> components = [];
        HashSet<(XmlSchema, string)> visited = [];
        Visit(main, "");
        return components.Values;

        void Visit(XmlSchema file, string inherited)
        {
            // An included file without a target namespace takes the namespace of the file that includes it.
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
