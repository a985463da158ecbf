using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>xs:string, xs:normalizedString or xs:token, which differ in how they treat white space.</summary>
internal class StringType(WhiteSpaceFacet whiteSpace, TextTraits traits = TextTraits.None) : SimpleType<string>(traits)
{
    internal override bool IsText => true;

    /// <summary>Trims white space, and replaces each run of it with one space.</summary>
    public static string Collapse(string text) =>
        IsCollapsed(text) ? text : string.Join(' ', text.Split([' ', '\t', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>Returns an error if a text has a character that XML does not allow, and otherwise null.</summary>
    public static Diagnostic? ValidateCharacters(string text) =>
        XmlChars.IndexOfIllegal(text) is >= 0 and int index
            ? new Diagnostic(XmlRules.InvalidValue, $"XML cannot hold the character U+{(int)text[index]:X4}") { IsFatal = true }
            : null;

    internal override string GetValueKey(ReadOnlySpan<byte> text) => "string " + Normalize(text);

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out string value)
    {
        value = Normalize(text);
        return null;
    }

    internal override string Normalize(ReadOnlySpan<byte> text)
    {
        string value = Encoding.UTF8.GetString(text);
        return whiteSpace switch
        {
            WhiteSpaceFacet.Replace => value.Replace('\t', ' ').Replace('\r', ' ').Replace('\n', ' '),
            WhiteSpaceFacet.Collapse => Collapse(value),
            _ => value,
        };
    }

    internal override void Format(string value, ReadOnlySpan<byte> example, ByteBuffer output) => output.Append(value);

    // Fast path: ASCII is compared without decoding it to a string.
    internal override bool IsSpellingOf(ReadOnlySpan<byte> text, string value) =>
        (whiteSpace == WhiteSpaceFacet.Preserve && Ascii.Equals(text, value)) || base.IsSpellingOf(text, value);

    internal override Diagnostic? Validate(string value, ReadOnlySpan<byte> example) =>
        ValidateCharacters(value) ?? (whiteSpace == WhiteSpaceFacet.Preserve ? null : base.Validate(value, example));

    // The first much shorter string is edited from the source text, and keeps its comments. Each further one is written anew.
    internal override Func<string, SourceExcerpt?> CreateExcerpter(byte[] sourceText)
    {
        int sourceLength = Normalize(sourceText).Length;
        int shortCount = 0;
        return value =>
        {
            if (sourceLength <= 2L * value.Length)
            {
                return null;
            }

            shortCount++;
            return shortCount == 1 ? null : new SourceExcerpt([], Guess: null);
        };
    }

    private static bool IsCollapsed(string text)
    {
        char before = ' ';
        foreach (char letter in text)
        {
            if (letter < ' ' || (letter == ' ' && before == ' '))
            {
                return false;
            }

            before = letter;
        }

        return before != ' ';
    }
}
