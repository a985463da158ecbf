using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>Tells where an attribute called count states the number of an element's values or children.</summary>
internal static class Counts
{
    public static DeclaredAttribute? Candidate(TypeContent content) =>
        content.Attributes.FirstOrDefault(attribute =>
            attribute is { Name: { Name: "count", Namespace: "" }, Fixed: null }
            && IntegerRange.Bind(Derivation.Of(attribute.Type)) is not null
        );

    /// <summary>The count of a type whose text is bound as <paramref name="text"/>, if that is an array of values.</summary>
    public static DeclaredAttribute? OfValues(XmlSchemaType type, TypeUse text, BindingContext context) =>
        text is { Kind: TypeKind.Array } and not { ClrName: "byte[]", Item: null } ? IfWanted(type, context) : null;

    /// <summary>The count of a type that holds one repeated element and nothing else.</summary>
    public static DeclaredAttribute? OfChildren(XmlSchemaType type, BindingContext context)
    {
        TypeContent content = context.Schema.ContentOf(type);
        bool isWrapper =
            content is { Leaves: [ElementLeaf], Particle.MostChildren: > 1 } && !type.IsMixedContent() && Candidate(content) is not null;
        bool isTurnedOff = isWrapper && context.Configuration.FindType(Scope.NameOf(type))?.Adapter == BindingConfiguration.NoAdapter;
        if (isTurnedOff)
        {
            context.Settings.Take([Scope.NameOf(type)], TypeAspect.Adapter);
        }

        return isWrapper && !isTurnedOff ? IfWanted(type, context) : null;
    }

    private static DeclaredAttribute? IfWanted(XmlSchemaType type, BindingContext context) =>
        Candidate(context.Schema.ContentOf(type)) is { } count
        && (
            context.Settings.Take(type.Ancestors().Prepend(type).Select(Scope.NameOf), TypeAspect.Count)?.HasCounts
            ?? context.Configuration.HasCounts
        )
            ? count
            : null;
}
