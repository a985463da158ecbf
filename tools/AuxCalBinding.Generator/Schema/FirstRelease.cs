using System.Xml.Schema;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Tells the schemas that release 1.0.0 could bind, whose classes must keep their names and members. It may also take for one a
/// schema that was refused for a detail, which does no harm.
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
        particle is GroupParticle group
            ? group.Compositor == Compositor.Sequence && (group.Items.Count <= 1 || group is { Min: 1, Max: 1 }) && group.Items.All(Bound)
            : particle is ElementLeaf element && Bound(element.Declaration);
}
