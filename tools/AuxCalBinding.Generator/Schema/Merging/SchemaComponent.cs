using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema.Merging;

/// <summary>A global definition as it is written in one XSD file.</summary>
/// <param name="Item">The definition.</param>
/// <param name="Owner">The collection in its file that holds it.</param>
/// <param name="Text">Its canonical text, for comparison.</param>
internal sealed record GlobalDefinition(XmlSchemaObject Item, XmlSchemaObjectCollection Owner, CanonicalDefinition Text);

/// <summary>
/// A global type, element, attribute or group of one of the schemas that are being merged. It has more than one definition if it is
/// redefined.
/// </summary>
internal sealed class SchemaComponent(ComponentKey key, IReadOnlyDictionary<ComponentKey, SchemaComponent> schema)
{
    public ComponentKey Key => key;

    /// <summary>All components of the same schema, among which the references of this one are resolved.</summary>
    public IReadOnlyDictionary<ComponentKey, SchemaComponent> Schema => schema;

    public List<GlobalDefinition> Definitions { get; } = [];

    public IEnumerable<ComponentReference> References => Definitions.SelectMany(definition => definition.Text.References);

    /// <summary>Collects the components of a schema and of all the files that it includes, imports and redefines.</summary>
    public static IEnumerable<SchemaComponent> CollectAll(XmlSchema main)
    {
        Dictionary<ComponentKey, SchemaComponent> components = [];
        HashSet<(XmlSchema, string)> visited = [];
        Visit(main, "");
        return components.Values;

        void Visit(XmlSchema file, string inheritedNamespace)
        {
            // An included file without a target namespace takes the namespace of the file that includes it.
            string targetNamespace = file.TargetNamespace ?? inheritedNamespace;
            if (!visited.Add((file, targetNamespace)))
            {
                return;
            }

            IEnumerable<XmlSchemaObjectCollection> redefined = file.Includes.OfType<XmlSchemaRedefine>().Select(other => other.Items);
            foreach (XmlSchemaObjectCollection owner in redefined.Prepend(file.Items))
            {
                foreach (XmlSchemaObject item in owner)
                {
                    if (ComponentKey.Create(item, targetNamespace) is { } key)
                    {
                        components.TryAdd(key, new SchemaComponent(key, components));
                        components[key]
                            .Definitions.Add(new GlobalDefinition(item, owner, new CanonicalDefinition(item, file, targetNamespace)));
                    }
                }
            }

            foreach (XmlSchemaExternal other in file.Includes.OfType<XmlSchemaExternal>().Where(other => other.Schema is not null))
            {
                Visit(other.Schema!, other is XmlSchemaImport ? "" : targetNamespace);
            }
        }
    }
}
