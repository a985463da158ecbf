using System.Globalization;
using System.Text;

namespace AuxCalBinding.Generator.Naming;

/// <summary>Turns XML names and values into C# names.</summary>
internal static class Identifiers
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

    /// <summary>Capitalises each word and keeps its other letters. No keyword has a capital, so the result is never one.</summary>
    public static string Pascal(string text)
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

            // Without the mark, 1.5 and 15 would be one name.
            name.Append(startsWord && char.IsDigit(letter) && name.Length > 0 && char.IsDigit(name[^1]) ? "_" : "");
            name.Append(startsWord ? char.ToUpperInvariant(letter) : letter);
            startsWord = false;
        }

        return name.Length == 0 || char.IsDigit(name[0]) ? "Value" + name : name.ToString();
    }

    public static string EnumMember(string text) =>
        text switch
        {
            "" => "Empty",
            ['-', .. string rest] when rest.Length == 0 || char.IsDigit(rest[0]) => Pascal("Minus" + rest),
            ['+', .. string rest] when rest.Length == 0 || char.IsDigit(rest[0]) => Pascal("Plus" + rest),
            _ => Pascal(text),
        };

    /// <summary>"colourType" gives "Colour".</summary>
    public static string OfType(string xsdName) =>
        Pascal(xsdName) is { Length: > 4 } name && name.EndsWith("Type", StringComparison.Ordinal) ? name[..^4] : Pascal(xsdName);

    public static bool IsIdentifier(string name) =>
        name.Length > 0
        && !char.IsDigit(name[0])
        && name.All(letter => letter == '_' || IsLetterOrDigit(letter))
        && !Keywords.Contains(name);

    public static bool IsNamespace(string name) => name.Split('.').All(IsIdentifier);

    private static bool IsLetterOrDigit(char letter) =>
        char.IsLetter(letter) || char.GetUnicodeCategory(letter) == UnicodeCategory.DecimalDigitNumber;
}
