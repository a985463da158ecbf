using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Matching;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>A token of one of XML's kinds. A wrong one is still unambiguous.</summary>
/// <param name="expected">The kind, to follow "expected".</param>
/// <param name="isValid">Tests the token.</param>
/// <param name="isIdReference">For an ID false, and for a reference to one true.</param>
internal sealed class NameType(string expected, Func<string, bool> isValid, bool? isIdReference = null)
    : StringType(WhiteSpace.Collapse, isIdReference is null ? TextTraits.None : TextTraits.HoldsIds)
{
    public const string NCName = "an XML name without a colon";

    /// <summary>The primitive type, whose values never equal those of another.</summary>
    public string Primitive { get; init; } = "string";

    public static bool IsNameToken(string text) => text.Length > 0 && text.All(letter => CharacterClasses.IsNamePart(letter));

    public static bool IsName(string text) => IsNameToken(text) && CharacterClasses.IsNameStart(text[0]);

    public static bool IsNCName(string text) => IsName(text) && !text.Contains(':');

    public static bool IsLanguage(string text) =>
        text.Split('-') is var parts
        && parts[0].All(char.IsAsciiLetter)
        && parts.All(part => part.Length is >= 1 and <= 8 && part.All(char.IsAsciiLetterOrDigit));

    /// <summary>XSD escapes what a URI cannot hold, so only its structure can be wrong: the scheme, the escapes and the fragment.</summary>
    public static bool IsUri(string text)
    {
        int colon = text.AsSpan().IndexOfAny(":/?#") is >= 0 and int mark && text[mark] == ':' ? mark : -1;
        bool isSchemeSound =
            colon < 0
            || (char.IsAsciiLetter(text[0]) && text[..colon].All(letter => char.IsAsciiLetterOrDigit(letter) || "+-.".Contains(letter)));
        return isSchemeSound
            && text.AsSpan().Count('#') <= 1
            && text.Split('%').Skip(1).All(escape => escape.Length >= 2 && escape[..2].All(char.IsAsciiHexDigit));
    }

    internal override Fault? Parse(ReadOnlySpan<byte> text, out string value) =>
        isValid(value = Normalise(text)) ? null : Unreadable(XmlRules.Facet, text, expected) with { IsFatal = false };

    internal override string KeyOf(ReadOnlySpan<byte> text) => $"{Primitive} {Normalise(text)}";

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found)
    {
        if (isIdReference is { } isReference)
        {
            found(Normalise(text), isReference);
        }
    }
}
