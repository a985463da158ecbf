using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Recognises the schemas that release 1.0.0 could bind. Programs depend on the classes which that release generated, so those
/// classes must keep their names and members. The generator calls this the "version 1 layout". The test may also accept a schema that
/// 1.0.0 refused for some detail, which does no harm.
/// </summary>
internal static class Version1Schemas
{
    public static bool IsSupported(SchemaIndex schema) =>
        schema.Files.All(file =>
            string.IsNullOrEmpty(file.TargetNamespace) && file.Includes.Cast<XmlSchemaObject>().All(item => item is XmlSchemaInclude)
        )
        && schema.GlobalElements.Count > 0
        && schema.GlobalElements.All(IsSupported)
        && schema.ReachedTypes.All(type => IsSupported(type, schema.GetContent(type)));

    private static bool IsSupported(XmlSchemaElement element) =>
        element is { IsNillable: false, IsAbstract: false, SubstitutionGroup.IsEmpty: true, Constraints.Count: 0 };

    private static bool IsSupported(XmlSchemaType type, TypeContent content) =>
        !type.IsAnyType()
        && !type.IsAbstract()
        && !type.IsMixedContent()
        && content.AttributeWildcard is null
        && IsSupported(content.Particle);

    private static bool IsSupported(Particle particle) =>
        particle switch
        {
            GroupParticle group => group.Compositor == Compositor.Sequence
                && (group.Items.Count <= 1 || group is { MinOccurs: 1, MaxOccurs: 1 })
                && group.Items.All(IsSupported),
            ElementParticle element => IsSupported(element.Declaration),
            _ => false,
        };
}
