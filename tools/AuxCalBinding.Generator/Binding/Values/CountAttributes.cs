using System.Xml.Schema;
using AuxCalBinding.Generator.Configuration;
using AuxCalBinding.Generator.Model;
using AuxCalBinding.Generator.Schema;

namespace AuxCalBinding.Generator.Binding.Values;

/// <summary>
/// Recognises the Sentinel-1 convention that an integer attribute named <c>count</c> gives the number of an element's values or
/// children. Such an attribute gets no property: it is validated on loading and computed on saving.
/// </summary>
internal static class CountAttributes
{
    /// <summary>Finds an unqualified integer attribute named <c>count</c> that has no fixed value.</summary>
    public static DeclaredAttribute? FindCandidate(TypeContent content) =>
        content.Attributes.FirstOrDefault(attribute =>
            attribute is { Name: { Name: "count", Namespace: "" }, FixedValue: null }
            && IntegerRange.Bind(SimpleTypeDerivation.Trace(attribute.Type)) is not null
        );

    /// <summary>
    /// Finds the count attribute of a type whose simple content is bound to <paramref name="contentType"/>, if that is an array of values.
    /// </summary>
    public static DeclaredAttribute? FindValueCount(XmlSchemaType type, BoundType contentType, BindingContext context)
    {
        bool isBinary = contentType is { ClrName: "byte[]", ItemType: null };
        return contentType.Kind == BoundTypeKind.Array && !isBinary ? FindIfEnabled(type, context) : null;
    }

    /// <summary>Finds the count attribute of a wrapper type, whose only content is one repeated element.</summary>
    public static DeclaredAttribute? FindChildCount(XmlSchemaType type, BindingContext context)
    {
        TypeContent content = context.Schema.GetContent(type);
        bool isWrapper =
            content is { Leaves: [ElementParticle], Particle.MaxChildCount: > 1 }
            && !type.IsMixedContent()
            && FindCandidate(content) is not null;
        bool isTurnedOff =
            isWrapper && context.Configuration.FindType(SchemaScope.GetNearestName(type))?.Adapter == BindingConfiguration.NoAdapter;
        if (isTurnedOff)
        {
            context.Settings.Use([SchemaScope.GetNearestName(type)], TypeOption.Adapter);
        }

        return isWrapper && !isTurnedOff ? FindIfEnabled(type, context) : null;
    }

    private static DeclaredAttribute? FindIfEnabled(XmlSchemaType type, BindingContext context)
    {
        if (FindCandidate(context.Schema.GetContent(type)) is not { } count)
        {
            return null;
        }

        TypeSetting? setting = context.Settings.Use(type.GetBaseTypes().Prepend(type).Select(SchemaScope.GetNearestName), TypeOption.Count);
        bool isEnabled = setting?.RecognisesCounts ?? context.Configuration.RecognisesCounts;
        return isEnabled ? count : null;
    }
}
