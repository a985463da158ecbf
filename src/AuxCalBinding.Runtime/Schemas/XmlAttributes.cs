using System.Xml;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Schemas;

/// <summary>The declarations of xml:lang and its like, which many schemas import from the web and some not at all.</summary>
internal static class XmlAttributes
{
    private const string Declarations = $"""
        <schema xmlns="{XmlSchema.Namespace}" targetNamespace="{Prefixes.XmlNamespace}">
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

    /// <summary>Gives them to each file that lacks them: from a file of the user's own if there is one, and else from ours.</summary>
    public static void Supply(List<XmlSchema> schemas)
    {
        XmlSchema? source = schemas.Find(schema => schema.TargetNamespace == Prefixes.XmlNamespace);
        foreach (XmlSchema schema in schemas.Where(schema => schema.TargetNamespace != Prefixes.XmlNamespace))
        {
            XmlSchemaImport? import = schema
                .Includes.OfType<XmlSchemaImport>()
                .FirstOrDefault(import => import.Namespace == Prefixes.XmlNamespace);
            if (import is null && SchemaItems.In(schema).Any(RefersToThem))
            {
                schema.Includes.Add(import = new XmlSchemaImport { Namespace = Prefixes.XmlNamespace });
            }

            import?.Schema ??= source ??= XmlSchema.Read(XmlReader.Create(new StringReader(Declarations), null, "file:///xml.xsd"), null);
        }
    }

    private static bool RefersToThem(XmlSchemaObject item) =>
        ((item as XmlSchemaAttribute)?.RefName ?? (item as XmlSchemaAttributeGroupRef)?.RefName)?.Namespace == Prefixes.XmlNamespace;
}
