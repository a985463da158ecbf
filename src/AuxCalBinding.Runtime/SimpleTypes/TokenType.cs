using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// A string type with a syntax of its own, such as xs:NCName, xs:language or xs:anyURI. Invalid text is an error, but not a fatal one,
/// because the value is still known.
/// </summary>
/// <param name="expected">Describes a valid value, as a phrase that follows "expected" in a message.</param>
/// <param name="isValid">Tests the text after its white space has been collapsed.</param>
/// <param name="isIdReference">False for xs:ID, true for xs:IDREF, and null for any other type.</param>
internal sealed class TokenType(string expected, Func<string, bool> isValid, bool? isIdReference = null)
    : StringType(WhiteSpaceFacet.Collapse, isIdReference is null ? TextTraits.None : TextTraits.HoldsIds)
{
    public const string NCNameDescription = "an XML name without a colon";

    /// <summary>The name of the primitive type that this derives from. Values of different primitive types are never equal.</summary>
    public string Primitive { get; init; } = "string";

    public static bool IsNameToken(string text) => text.Length > 0 && text.All(letter => CharacterClasses.IsNamePart(letter));

    public static bool IsName(string text) => IsNameToken(text) && CharacterClasses.IsNameStart(text[0]);

    public static bool IsNCName(string text) => IsName(text) && !text.Contains(':');

    public static bool IsLanguage(string text)
    {
        const int MaxSubtagLength = 8;
        string[] subtags = text.Split('-');
        return subtags[0].All(char.IsAsciiLetter)
            && subtags.All(subtag => subtag.Length is >= 1 and <= MaxSubtagLength && subtag.All(char.IsAsciiLetterOrDigit));
    }

    /// <summary>
    /// Validates an xs:anyURI. XSD escapes the characters that a URI cannot hold, so only the scheme, the percent escapes and the
    /// number of fragments can be wrong.
    /// </summary>
    public static bool IsUri(string text)
    {
        int delimiter = text.AsSpan().IndexOfAny(":/?#");
        int colon = delimiter >= 0 && text[delimiter] == ':' ? delimiter : -1;
        bool isSchemeValid =
            colon < 0
            || (char.IsAsciiLetter(text[0]) && text[..colon].All(letter => char.IsAsciiLetterOrDigit(letter) || "+-.".Contains(letter)));
        return isSchemeValid
            && text.AsSpan().Count('#') <= 1
            && text.Split('%').Skip(1).All(escape => escape.Length >= 2 && escape[..2].All(char.IsAsciiHexDigit));
    }

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out string value)
    {
        value = Normalize(text);
        return isValid(value) ? null : CreateParseError(XmlRules.Facet, text, expected) with { IsFatal = false };
    }

    internal override string GetValueKey(ReadOnlySpan<byte> text) => $"{Primitive} {Normalize(text)}";

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found)
    {
        if (isIdReference is { } isReference)
        {
            found(Normalize(text), isReference);
        }
    }
}
