using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>Validates the attributes that an element's type does not declare. Only an xs:anyAttribute wildcard can allow them.</summary>
internal static class UndeclaredAttributeRules
{
    /// <summary>Validates that the element's wildcard allows an attribute, and finds the type of its value.</summary>
    /// <param name="frame">The element.</param>
    /// <param name="schema">The schema, or null for code that release 1.0.0 generated.</param>
    /// <param name="name">The attribute's name with the schema's prefix, or null if its prefix in the file is not declared.</param>
    /// <param name="uri">The attribute's namespace.</param>
    /// <param name="written">The attribute's name as it is written in the file.</param>
    /// <param name="type">
    /// The type that validates the value. It is null if the wildcard skips the attribute, which then has no value for identity
    /// constraints either.
    /// </param>
    public static Diagnostic? CheckName(
        ElementFrame frame,
        SchemaInfo? schema,
        string? name,
        string uri,
        string written,
        out ILexicalType? type
    )
    {
        type = null;
        if (name is null || AttributeInfo.FindWildcard(frame.Attributes) is not { } wildcard || !wildcard.Allows(uri))
        {
            string text = $"the schema has no attribute {MessageText.Quote(written)} on <{frame.Declaration.Name}>; remove it";
            return new Diagnostic(XmlRules.UnknownAttribute, text) { Member = "@" + written };
        }

        if (wildcard.Processing == Processing.Skip)
        {
            return null;
        }

        type = schema!.FindAttribute(name) ?? (wildcard.Processing == Processing.Lax ? XsdTypes.String : null);
        return type is not null
            ? null
            : new Diagnostic(
                XmlRules.UnknownAttribute,
                $"the schema does not declare the attribute {MessageText.Quote(written)}, and allows only declared ones here"
            )
            {
                Member = "@" + written,
            };
    }

    /// <summary>Validates the value of an attribute against the type that <see cref="CheckName"/> found.</summary>
    public static Diagnostic? CheckValue(ILexicalType? type, string written, ReadOnlySpan<byte> value) =>
        type?.ValidateText(value) is { Severity: Severity.Error } diagnostic
            ? diagnostic with
            {
                IsFatal = false,
                ArrayItem = $"attribute {written}",
                Member = "@" + written,
            }
            : null;
}
