using System.Xml.Schema;
using AuxCalBinding.Runtime.CompilerServices;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Generator.Schema;

/// <summary>
/// Reads xs:any and xs:anyAttribute into the runtime's <see cref="Wildcard"/>, and combines attribute wildcards. System.Xml.Schema
/// computes the same, but does not expose the result.
/// </summary>
internal static class WildcardReader
{
    public static Wildcard Read(XmlSchemaObject source, string? namespaces, XmlSchemaContentProcessing contents)
    {
        string target = SchemaScope.GetSelfAndParents(source).OfType<XmlSchema>().FirstOrDefault()?.TargetNamespace ?? "";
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

    /// <summary>
    /// Returns the attribute wildcard of a type, combined with those of its attribute groups and of the type that it extends.
    /// </summary>
    public static Wildcard? ReadAttributeWildcard(XmlSchemaComplexType type, SchemaIndex schema)
    {
        (XmlSchemaAnyAttribute? any, XmlSchemaObjectCollection attributes) = type.ContentModel?.Content switch
        {
            XmlSchemaComplexContentExtension content => (content.AnyAttribute, content.Attributes),
            XmlSchemaComplexContentRestriction content => (content.AnyAttribute, content.Attributes),
            XmlSchemaSimpleContentExtension content => (content.AnyAttribute, content.Attributes),
            XmlSchemaSimpleContentRestriction content => (content.AnyAttribute, content.Attributes),
            _ => (type.AnyAttribute, type.Attributes),
        };
        Wildcard? own = GetCompleteWildcard(any, attributes, owner: null, schema);
        Wildcard? inherited = null;
        if (type is { DerivedBy: XmlSchemaDerivationMethod.Extension, BaseXmlSchemaType: XmlSchemaComplexType parent })
        {
            inherited = parent.IsAnyType() ? new Wildcard(Processing.Lax) : ReadAttributeWildcard(parent, schema);
        }

        if (own is null || inherited is null)
        {
            return own ?? inherited;
        }

        // An extension allows the union of both wildcards.
        return Combine(own, inherited, (left, right) => left || right);
    }

    public static bool AreSame(Wildcard? left, Wildcard? right) =>
        left is null || right is null
            ? left == right
            : left.Processing == right.Processing
                && (left.Only is null) == (right.Only is null)
                && left.MentionedNamespaces.SequenceEqual(right.MentionedNamespaces);

    /// <summary>
    /// Intersects a local wildcard with those of the attribute groups that are referenced beside it. XML Schema calls the result the
    /// "complete wildcard".
    /// </summary>
    private static Wildcard? GetCompleteWildcard(
        XmlSchemaAnyAttribute? any,
        XmlSchemaObjectCollection attributes,
        XmlSchemaAttributeGroup? owner,
        SchemaIndex schema
    )
    {
        Wildcard? result = any is null ? null : Read(any, any.Namespace, any.ProcessContents);
        foreach (XmlSchemaAttributeGroupRef reference in attributes.OfType<XmlSchemaAttributeGroupRef>())
        {
            // In an xs:redefine, a group that refers to its own name means the original group.
            XmlSchemaAttributeGroup? group =
                reference.RefName == owner?.QualifiedName ? owner.RedefinedAttributeGroup : schema.FindAttributeGroup(reference.RefName);
            if (group is not null && GetCompleteWildcard(group.AnyAttribute, group.Attributes, group, schema) is { } other)
            {
                result = result is null ? other : Combine(result, other, (left, right) => left && right);
            }
        }

        return result;
    }

    /// <summary>
    /// Makes the wildcard that allows a namespace if <paramref name="rule"/> holds for the answers of the two wildcards.
    /// </summary>
    private static Wildcard Combine(Wildcard first, Wildcard second, Func<bool, bool, bool> rule)
    {
        IEnumerable<string> mentioned = first.MentionedNamespaces.Union(second.MentionedNamespaces);

        // Null stands for every namespace that neither wildcard mentions.
        return Allows(null)
            ? new Wildcard(first.Processing) { Except = [.. mentioned.Where(uri => !Allows(uri))] }
            : new Wildcard(first.Processing) { Only = [.. mentioned.Where(Allows)] };

        bool Allows(string? uri) => rule(first.Allows(uri), second.Allows(uri));
    }
}
