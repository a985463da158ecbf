using System.Xml.Schema;
using AuxCalBinding.Runtime.CompilerServices;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Generator.Schema;

/// <summary>Reads and combines wildcards. System.Xml.Schema does so too, but keeps the result to itself.</summary>
internal static class Wildcards
{
    public static Wildcard Of(XmlSchemaObject source, string? namespaces, XmlSchemaContentProcessing contents)
    {
        string target = Scope.Around(source).OfType<XmlSchema>().FirstOrDefault()?.TargetNamespace ?? "";
        Processing processing = contents switch
        {
            XmlSchemaContentProcessing.Skip => Processing.Skip,
            XmlSchemaContentProcessing.Lax => Processing.Lax,
            _ => Processing.Strict,
        };
        return StringType.Collapse(namespaces ?? "##any").Split(' ', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["##any"] => new Wildcard(processing),
            ["##other"] => new Wildcard(processing) { Except = [.. new[] { target, "" }.Distinct()] },
            string[] words => new Wildcard(processing) { Only = [.. words.Select(Resolve).Distinct()] },
        };

        string Resolve(string word) =>
            word switch
            {
                "##targetNamespace" => target,
                "##local" => "",
                _ => word,
            };
    }

    /// <summary>The attribute wildcard of a type, with those of its attribute groups and of the type that it extends.</summary>
    public static Wildcard? OfAttributes(XmlSchemaComplexType type, SchemaIndex schema)
    {
        (XmlSchemaAnyAttribute? any, XmlSchemaObjectCollection attributes) = type.ContentModel?.Content switch
        {
            XmlSchemaComplexContentExtension content => (content.AnyAttribute, content.Attributes),
            XmlSchemaComplexContentRestriction content => (content.AnyAttribute, content.Attributes),
            XmlSchemaSimpleContentExtension content => (content.AnyAttribute, content.Attributes),
            XmlSchemaSimpleContentRestriction content => (content.AnyAttribute, content.Attributes),
            _ => (type.AnyAttribute, type.Attributes),
        };
        Wildcard? own = Complete(any, attributes, null, schema);
        Wildcard? inherited =
            type is not { DerivedBy: XmlSchemaDerivationMethod.Extension, BaseXmlSchemaType: XmlSchemaComplexType parent } ? null
            : parent.IsAnyType() ? new Wildcard(Processing.Lax)
            : OfAttributes(parent, schema);
        return own is null || inherited is null ? own ?? inherited : Combine(own, inherited, (left, right) => left || right);
    }

    public static bool AreSame(Wildcard? left, Wildcard? right) =>
        left is null || right is null
            ? left == right
            : left.Processing == right.Processing
                && (left.Only is null) == (right.Only is null)
                && left.Mentioned.SequenceEqual(right.Mentioned);

    private static Wildcard? Complete(
        XmlSchemaAnyAttribute? any,
        XmlSchemaObjectCollection attributes,
        XmlSchemaAttributeGroup? owner,
        SchemaIndex schema
    )
    {
        Wildcard? result = any is null ? null : Of(any, any.Namespace, any.ProcessContents);
        foreach (XmlSchemaAttributeGroupRef reference in attributes.OfType<XmlSchemaAttributeGroupRef>())
        {
            XmlSchemaAttributeGroup? group =
                reference.RefName == owner?.QualifiedName ? owner.RedefinedAttributeGroup : schema.FindAttributeGroup(reference.RefName);
            if (group is not null && Complete(group.AnyAttribute, group.Attributes, group, schema) is { } other)
            {
                result = result is null ? other : Combine(result, other, (left, right) => left && right);
            }
        }

        return result;
    }

    private static Wildcard Combine(Wildcard first, Wildcard second, Func<bool, bool, bool> rule)
    {
        IEnumerable<string> mentioned = first.Mentioned.Union(second.Mentioned);
        return Allows(null)
            ? new Wildcard(first.Processing) { Except = [.. mentioned.Where(uri => !Allows(uri))] }
            : new Wildcard(first.Processing) { Only = [.. mentioned.Where(Allows)] };

        bool Allows(string? uri) => rule(first.Allows(uri), second.Allows(uri));
    }
}
