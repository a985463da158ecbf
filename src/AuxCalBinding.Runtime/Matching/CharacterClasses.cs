using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace AuxCalBinding.Runtime.Matching;

/// <summary>
/// The character classes of XSD patterns, such as <c>\d</c> and <c>\p{Lu}</c>. A class is a predicate on a Unicode code point.
/// </summary>
internal static class CharacterClasses
{
    // The two-letter names of the Unicode categories, in the order of the UnicodeCategory enum. Each takes three characters.
    private const string Categories = "Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Zs Zl Zp Cc Cf Cs Co Pc Pd Ps Pe Pi Pf Po Sm Sc Sk So Cn";

    public static bool IsNameStart(int codePoint) =>
        codePoint == ':' || (codePoint <= char.MaxValue && XmlConvert.IsStartNCNameChar((char)codePoint));

    public static bool IsNamePart(int codePoint) =>
        codePoint == ':' || (codePoint <= char.MaxValue && XmlConvert.IsNCNameChar((char)codePoint));

    /// <summary>Returns the class of an escape such as <c>\d</c> by its lower-case letter, or null if there is no such escape.</summary>
    public static Func<int, bool>? FindByEscape(int letter) =>
        letter switch
        {
            's' => codePoint => codePoint is ' ' or '\t' or '\r' or '\n',
            'i' => IsNameStart,
            'c' => IsNamePart,
            'd' => codePoint => CharUnicodeInfo.GetUnicodeCategory(codePoint) == UnicodeCategory.DecimalDigitNumber,
            'w' => codePoint => GetCategoryName(codePoint)[0] is not ('P' or 'Z' or 'C'),
            _ => null,
        };

    /// <summary>Returns the class of <c>\p{name}</c>, or null if the name is neither a Unicode category nor a block.</summary>
    public static Func<int, bool>? FindByProperty(string name)
    {
        if (name.StartsWith("Is", StringComparison.Ordinal))
        {
            return FindBlock(name[2..]);
        }

        bool isCategory = name.Length > 0 && Categories.Split(' ').Any(category => category.StartsWith(name, StringComparison.Ordinal));
        return isCategory ? codePoint => GetCategoryName(codePoint).StartsWith(name) : null;
    }

    private static ReadOnlySpan<char> GetCategoryName(int codePoint) =>
        Categories.AsSpan(3 * (int)CharUnicodeInfo.GetUnicodeCategory(codePoint), 2);

    private static Func<int, bool>? FindBlock(string name) =>
        name switch
        {
            "OldItalic" => codePoint => codePoint is >= 0x10300 and <= 0x1032F,
            "Gothic" => codePoint => codePoint is >= 0x10330 and <= 0x1034F,
            "Deseret" => codePoint => codePoint is >= 0x10400 and <= 0x1044F,
            "ByzantineMusicalSymbols" => codePoint => codePoint is >= 0x1D000 and <= 0x1D0FF,
            "MusicalSymbols" => codePoint => codePoint is >= 0x1D100 and <= 0x1D1FF,
            "MathematicalAlphanumericSymbols" => codePoint => codePoint is >= 0x1D400 and <= 0x1D7FF,
            "CJKUnifiedIdeographsExtensionB" => codePoint => codePoint is >= 0x20000 and <= 0x2A6D6,
            "CJKCompatibilityIdeographsSupplement" => codePoint => codePoint is >= 0x2F800 and <= 0x2FA1F,
            "Tags" => codePoint => codePoint is >= 0xE0000 and <= 0xE007F,
            "PrivateUse" => codePoint =>
                codePoint is (>= 0xE000 and <= 0xF8FF) or (>= 0xF0000 and <= 0xFFFFD) or (>= 0x100000 and <= 0x10FFFD),
            _ => FindBasicPlaneBlock(name),
        };

    // .NET knows the blocks of the Basic Multilingual Plane, but offers them only through Regex.
    private static Func<int, bool>? FindBasicPlaneBlock(string name)
    {
        try
        {
            var block = new Regex($@"\p{{Is{name}}}", RegexOptions.CultureInvariant);
            return codePoint => codePoint <= char.MaxValue && block.IsMatch([(char)codePoint]);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
