using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>The rules for xsi:type, xsi:nil, abstract elements and fixed values that the reader applies. The writer uses some of them too.</summary>
internal static class XsiRules
{
    /// <summary>Finds the type that the value of an xsi:type attribute names, or returns null.</summary>
    public static NamedType? FindType(SchemaInfo schema, NameResolver names, ReadOnlySpan<byte> text, IPrefixScope scope)
    {
        using var prefixes = new AmbientNamespaceScope(scope);
        return XsdTypes.QName.Parse(text, out XName name) is null
            ? schema.FindType(names.GetTypeName(name.NamespaceName, name.LocalName))
            : null;
    }

    /// <summary>Validates that an element may have the type that its xsi:type names.</summary>
    /// <param name="schema">The schema.</param>
    /// <param name="type">The result of <see cref="FindType"/>.</param>
    /// <param name="text">The value of the xsi:type attribute.</param>
    /// <param name="declaration">The element's declaration.</param>
    public static Diagnostic? CheckType(SchemaInfo schema, NamedType? type, ReadOnlySpan<byte> text, ElementInfo declaration)
    {
        string? problem = type switch
        {
            null => "which the schema does not have",
            { IsAbstract: true } => "which is abstract",
            _ when schema.IsValidInstanceType(type, declaration.TypeName, declaration.Traits) => null,
            _ when schema.IsValidInstanceType(type, declaration.TypeName, ElementTraits.None) => "which the schema blocks here",
            _ => "which does not derive from the element's own",
        };
        return problem is null
            ? null
            : new Diagnostic(XmlRules.InstanceType, $"xsi:type names the type {MessageText.Quote(text)}, {problem}");
    }

    /// <summary>Validates that an element which occurs in a document is not declared abstract.</summary>
    public static Diagnostic? CheckConcrete(ElementInfo declaration) =>
        declaration.HasTrait(ElementTraits.Abstract)
            ? new Diagnostic(XmlRules.InstanceType, $"<{declaration.Name}> is abstract; use a member of its substitution group")
            : null;

    /// <summary>Validates that an element may have an xsi:nil attribute, whose name in the file is <paramref name="written"/>.</summary>
    public static Diagnostic? CheckNillable(ElementInfo declaration, ReadOnlySpan<byte> written) =>
        declaration.HasTrait(ElementTraits.Nillable)
            ? null
            : new Diagnostic(
                XmlRules.UnknownAttribute,
                $"<{declaration.Name}> is not nillable, so it cannot have {MessageText.Quote(written)}; remove it"
            );

    /// <summary>Validates that a nillable element may actually be nil, which a fixed value forbids.</summary>
    public static Diagnostic? CheckNil(ElementInfo declaration) =>
        declaration.HasTrait(ElementTraits.Fixed) ? new Diagnostic(XmlRules.Nil, "an element with a fixed value cannot be nil") : null;

    /// <summary>Validates the mixed content of an element that has a fixed value.</summary>
    public static Diagnostic? CheckFixedContent(ElementInfo declaration, ReadOnlySpan<byte> content) =>
        MarkupScanner.FindNextTag(content, 0) < content.Length
            ? new Diagnostic(XmlRules.FixedValue, "an element with a fixed value cannot hold elements")
            : declaration.ValidateFixedValue(XsdTypes.String, DecodedText.Decode(content, isText: true));

    /// <summary>
    /// Returns the simple type by which to validate a value whose xsi:type has no class of its own. The value is still read as its
    /// declared type, but its text must also be valid for this narrower one. The result is null if the type has no simple content.
    /// </summary>
    public static ILexicalType? GetNarrowerType(NamedType type) => (type.Content?.Text ?? type.Type) as ILexicalType;

    /// <summary>
    /// Validates text against the type that its xsi:type names. An error is not fatal, because the property can still hold the value.
    /// </summary>
    public static Diagnostic? CheckNarrowed(ILexicalType narrowerType, ReadOnlySpan<byte> text) =>
        narrowerType.ValidateText(text) is { Severity: Severity.Error } diagnostic ? diagnostic with { IsFatal = false } : null;
}
