using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Schemas;

/// <summary>
/// Built-in declarations of xml:lang, xml:space, xml:base and xml:id. Many schemas import these from the web, and some use them without
/// any import.
/// </summary>
internal static class XmlNamespaceSchema
{
    private const string Declarations = $"""
        <schema xmlns="{XmlSchema.Namespace}" targetNamespace="{PrefixScope.XmlNamespace}">
          <attribute name="lang">
            <simpleType>
              <union memberTypes="language"><simpleType><restriction base="string"><length value="0"/></restriction></simpleType></union>
            </simpleType>
          </attribute>
          <attribute name="space">
            <simpleType><restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction></simpleType>
          </attribute>
          <attribute name="base" type="anyURI"/>
          <attribute name="id" type="ID"/>
          <attributeGroup name="specialAttrs">
            <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
          </attributeGroup>
        </schema>
        """;

    /// <summary>
    /// Resolves the xml namespace for each file that imports or uses it. It takes the user's own schema for that namespace if there is
    /// one, and otherwise the built-in declarations.
    /// </summary>
    public static void AddWhereNeeded(List<XmlSchema> schemas)
    {
        XmlSchema? source = schemas.Find(schema => schema.TargetNamespace == PrefixScope.XmlNamespace);
        foreach (XmlSchema schema in schemas.Where(schema => schema.TargetNamespace != PrefixScope.XmlNamespace))
        {
            XmlSchemaImport? import = schema
                .Includes.OfType<XmlSchemaImport>()
                .FirstOrDefault(import => import.Namespace == PrefixScope.XmlNamespace);
            if (import is null && SchemaWalker.EnumerateItems(schema).Any(RefersToXmlNamespace))
            {
                import = new XmlSchemaImport { Namespace = PrefixScope.XmlNamespace };
                schema.Includes.Add(import);
            }

            if (import is { Schema: null })
            {
                source ??= XmlSchema.Read(XmlReader.Create(new StringReader(Declarations), null, "file:///xml.xsd"), null);
                import.Schema = source;
            }
        }
    }

    private static bool RefersToXmlNamespace(XmlSchemaObject item) =>
        ((item as XmlSchemaAttribute)?.RefName ?? (item as XmlSchemaAttributeGroupRef)?.RefName)?.Namespace == PrefixScope.XmlNamespace;
}
