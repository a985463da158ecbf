using System.Globalization;
using System.Text;

namespace AuxCalBinding.Generator.Naming;

/// <summary>Turns XML names and values into C# names.</summary>
internal static class CSharpNames
{
    private static readonly HashSet<string> Keywords =
    [
        .. """
            abstract as base bool break byte case catch char checked class const continue decimal default delegate do double else enum
            event explicit extern false finally fixed float for foreach goto if implicit in int interface internal is lock long namespace
            new null object operator out override params private protected public readonly ref return sbyte sealed short sizeof
            stackalloc static string struct switch this throw true try typeof uint ulong unchecked unsafe ushort using virtual void
            volatile while
            """.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries),
    ];

    /// <summary>
    /// Converts text to PascalCase: it capitalises each word and keeps its other letters. No C# keyword has a capital letter, so the
    /// result is never a keyword.
    /// </summary>
    public static string ToPascalCase(string text)
    {
        var name = new StringBuilder();
        bool startsWord = true;
        foreach (char letter in text)
        {
            if (!IsLetterOrDigit(letter))
            {
                startsWord = true;
                continue;
            }

            // An underscore separates two numbers, so that "1.5" and "15" get different names.
            if (startsWord && char.IsDigit(letter) && name.Length > 0 && char.IsDigit(name[^1]))
            {
                name.Append('_');
            }

            name.Append(startsWord ? char.ToUpperInvariant(letter) : letter);
            startsWord = false;
        }

        return name.Length == 0 || char.IsDigit(name[0]) ? "Value" + name : name.ToString();
    }

    /// <summary>Names the enum member for an enumeration value. A sign is spelled out, so "-1" gives "Minus1".</summary>
    public static string ToEnumMemberName(string text) =>
        text switch
        {
            "" => "Empty",
            ['-', .. string rest] when rest.Length == 0 || char.IsDigit(rest[0]) => ToPascalCase("Minus" + rest),
            ['+', .. string rest] when rest.Length == 0 || char.IsDigit(rest[0]) => ToPascalCase("Plus" + rest),
            _ => ToPascalCase(text),
        };

    /// <summary>Names the class or enum for an XSD type, without a final "Type". For example, "colourType" gives "Colour".</summary>
    public static string ToTypeName(string xsdName)
    {
        const string Suffix = "Type";
        string name = ToPascalCase(xsdName);
        return name.Length > Suffix.Length && name.EndsWith(Suffix, StringComparison.Ordinal) ? name[..^Suffix.Length] : name;
    }

    public static bool IsIdentifier(string name) =>
        name.Length > 0
        && !char.IsDigit(name[0])
        && name.All(letter => letter == '_' || IsLetterOrDigit(letter))
        && !Keywords.Contains(name);

    public static bool IsNamespace(string name) => name.Split('.').All(IsIdentifier);

    private static bool IsLetterOrDigit(char letter) =>
        char.IsLetter(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.DecimalDigitNumber;
}
