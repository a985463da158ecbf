using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>What a declaration allows of xsi:type, xsi:nil and substitution.</summary>
internal static class InstanceRules
{
    /// <summary>Finds the type that an xsi:type names, or gives null.</summary>
    public static NamedType? FindType(SchemaInfo schema, TagNames names, ReadOnlySpan<byte> text, IPrefixScope scope)
    {
        using var prefixes = new PrefixLoan(scope);
        return XsdTypes.QName.Parse(text, out XName name) is null
            ? schema.FindType(names.TypeNameOf(name.NamespaceName, name.LocalName))
            : null;
    }

    /// <param name="schema">The schema.</param>
    /// <param name="type">What <see cref="FindType"/> gave.</param>
    /// <param name="text">How the attribute names it.</param>
    /// <param name="declaration">The element.</param>
    public static Fault? CheckType(SchemaInfo schema, NamedType? type, ReadOnlySpan<byte> text, ElementInfo declaration)
    {
        string? problem = type switch
        {
            null => "which the schema does not have",
            { IsAbstract: true } => "which is abstract",
            _ when schema.MayReplace(type, declaration.TypeName, declaration.Traits) => null,
            _ when schema.MayReplace(type, declaration.TypeName, ElementTraits.None) => "which the schema blocks here",
            _ => "which does not derive from the element's own",
        };
        return problem is null ? null : new Fault(XmlRules.InstanceType, $"xsi:type names the type {Wording.Quote(text)}, {problem}");
    }

    public static Fault? CheckConcrete(ElementInfo declaration) =>
        declaration.Is(ElementTraits.Abstract)
            ? new Fault(XmlRules.InstanceType, $"<{declaration.Name}> is abstract; use a member of its substitution group")
            : null;

    /// <summary>Judges that an element has xsi:nil at all, under the name <paramref name="written"/>.</summary>
    public static Fault? CheckNillable(ElementInfo declaration, ReadOnlySpan<byte> written) =>
        declaration.Is(ElementTraits.Nillable)
            ? null
            : new Fault(
                XmlRules.UnknownAttribute,
                $"<{declaration.Name}> is not nillable, so it cannot have {Wording.Quote(written)}; remove it"
            );

    /// <summary>Judges that an element is nil.</summary>
    public static Fault? CheckNil(ElementInfo declaration) =>
        declaration.Is(ElementTraits.Fixed) ? new Fault(XmlRules.Nil, "an element with a fixed value cannot be nil") : null;

    /// <summary>Judges the mixed content of an element that has a fixed value.</summary>
    public static Fault? CheckFixedContent(ElementInfo declaration, ReadOnlySpan<byte> content) =>
        Markup.NextTag(content, 0) < content.Length
            ? new Fault(XmlRules.FixedValue, "an element with a fixed value cannot hold elements")
            : declaration.CheckFixed(XsdTypes.String, DecodedText.Of(content, isText: true));

    /// <summary>For a value whose xsi:type has no class that could hold it: the type that its text must also have.</summary>
    public static ILexicalType? NarrowerOf(NamedType type) => (type.Content?.Text ?? type.Type) as ILexicalType;

    /// <summary>Judges text by the type that its xsi:type names. Its property holds it all the same.</summary>
    public static Fault? CheckNarrowed(ILexicalType narrower, ReadOnlySpan<byte> text) =>
        narrower.Check(text) is { Severity: Severity.Error } fault ? fault with { IsFatal = false } : null;
}
