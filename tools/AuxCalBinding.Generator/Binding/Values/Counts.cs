using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// Recognises the Sentinel-1 convention that an integer attribute named <c>count</c> gives the number of an element's values or
/// children. Such an attribute gets no property: it is validated on loading and computed on saving.
/// </summary>
internal static class Counts
{
    /// <summary>Finds an unqualified integer attribute named <c>count</c> that has no fixed value.</summary>
    public static DeclaredAttribute? Candidate(TypeContent content) =>
        content.Attributes.FirstOrDefault(attribute =>
            attribute is { Name: { Name: "count", Namespace: "" }, Fixed: null }
            && IntegerRange.Bind(Derivation.Of(attribute.Type)) is not null
        );

    /// <summary>
    /// Finds the count attribute of a type whose simple content is bound to <paramref name="text"/>, if that is an array of values.
    /// </summary>
    public static DeclaredAttribute? OfValues(XmlSchemaType type, TypeUse text, BindingContext context)
    {
        bool isBinary = text is { ClrName: "byte[]", Item: null };
        return text.Kind == TypeKind.Array && !isBinary ? IfWanted(type, context) : null;
    }

    /// <summary>Finds the count attribute of a wrapper type, whose only content is one repeated element.</summary>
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

    private static DeclaredAttribute? IfWanted(XmlSchemaType type, BindingContext context)
    {
        if (Candidate(context.Schema.ContentOf(type)) is not { } count)
        {
            return null;
        }

        TypeSetting? setting = context.Settings.Take(type.Ancestors().Prepend(type).Select(Scope.NameOf), TypeAspect.Count);
        bool isEnabled = setting?.HasCounts ?? context.Configuration.HasCounts;
        return isEnabled ? count : null;
    }
}
