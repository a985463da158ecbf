using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Recognises the schemas that release 1.0.0 could bind. Programs depend on the classes which that release generated, so those
/// classes must keep their names and members. The generator calls this the "version 1 layout". The test may also accept a schema that
/// 1.0.0 refused for some detail, which does no harm.
/// </summary>
internal static class FirstRelease
{
    public static bool Bound(SchemaIndex schema) =>
        schema.Files.All(file =>
            string.IsNullOrEmpty(file.TargetNamespace) && file.Includes.Cast<XmlSchemaObject>().All(item => item is XmlSchemaInclude)
        )
        && schema.Elements.Count > 0
        && schema.Elements.All(Bound)
        && schema.ReachedTypes.All(type => Bound(type, schema.ContentOf(type)));

    private static bool Bound(XmlSchemaElement element) =>
        element is { IsNillable: false, IsAbstract: false, SubstitutionGroup.IsEmpty: true, Constraints.Count: 0 };

    private static bool Bound(XmlSchemaType type, TypeContent content) =>
        !type.IsAnyType() && !type.IsAbstract() && !type.IsMixedContent() && content.AttributeWildcard is null && Bound(content.Particle);

    private static bool Bound(Particle particle) =>
        particle switch
        {
            GroupParticle group => group.Compositor == Compositor.Sequence
                && (group.Items.Count <= 1 || group is { Min: 1, Max: 1 })
                && group.Items.All(Bound),
            ElementLeaf element => Bound(element.Declaration),
            _ => false,
        };
}
