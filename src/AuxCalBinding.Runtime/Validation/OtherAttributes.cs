using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;

namespace AuxCalBinding.Runtime.Validation;

/// <summary>Judges the attributes that a type does not declare, which only its wildcard can allow.</summary>
internal static class OtherAttributes
{
    /// <param name="frame">The element.</param>
    /// <param name="schema">The schema.</param>
    /// <param name="name">The attribute's name in the tables, or null if its prefix is not declared.</param>
    /// <param name="uri">Its namespace.</param>
    /// <param name="written">Its name in the file.</param>
    /// <param name="type">What judges its value. It is null if the wildcard skips it, so that it has no value for a key either.</param>
    public static Fault? CheckName(ElementFrame frame, SchemaInfo? schema, string? name, string uri, string written, out ILexicalType? type)
    {
        type = null;
        if (name is null || AttributeInfo.WildcardOf(frame.Attributes) is not { } wildcard || !wildcard.Allows(uri))
        {
            string text = $"the schema has no attribute {Wording.Quote(written)} on <{frame.Declaration.Name}>; remove it";
            return new Fault(XmlRules.UnknownAttribute, text);
        }

        if (wildcard.Processing == Processing.Skip)
        {
            return null;
        }

        type = schema!.FindAttribute(name) ?? (wildcard.Processing == Processing.Lax ? XsdTypes.String : null);
        return type is not null
            ? null
            : new Fault(
                XmlRules.UnknownAttribute,
                $"the schema does not declare the attribute {Wording.Quote(written)}, and allows only declared ones here"
            );
    }

    public static Fault? CheckValue(ILexicalType? type, string written, ReadOnlySpan<byte> value) =>
        type?.Check(value) is { Severity: Severity.Error } fault ? fault with { IsFatal = false, Item = $"attribute {written}" } : null;
}
