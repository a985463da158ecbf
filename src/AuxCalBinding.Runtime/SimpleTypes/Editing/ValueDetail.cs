using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Runtime.SimpleTypes.Editing;

/// <summary>Finds what the text of a value says beyond what its property holds, such as a time zone or further digits.</summary>
internal static class ValueDetail
{
    private const int OffsetLength = 6;

    /// <summary>Whether the text has a time zone, more digits than its property can hold, or a name that is not in its enumeration.</summary>
    public static bool IsIn(ILexicalType type, ReadOnlySpan<byte> text) => HasTimeOffset(type, text) || IsApproximated(type, text);

    /// <summary>Returns a key that is equal for two texts if it does not matter which of them lends its detail to a value.</summary>
    public static string GetKey(ILexicalType type, ReadOnlySpan<byte> text) =>
        IsApproximated(type, text) ? Encoding.UTF8.GetString(text)
        : HasTimeOffset(type, text) ? Encoding.UTF8.GetString(text[^OffsetLength..])
        : "";

    /// <summary>Whether a time, or one in a list, has an offset such as +01:00. A <see cref="DateTime"/> holds it as UTC.</summary>
    public static bool HasTimeOffset(ILexicalType type, ReadOnlySpan<byte> text)
    {
        // Nearly all times are single and in UTC, and the reader asks for each of them.
        if (type is SimpleType<DateTime> ? text is [.., (byte)'Z'] : type is not SimpleType<DateTime[]>)
        {
            return false;
        }

        foreach (Range word in new WordEnumerator(text))
        {
            if (text[word] is [.., (byte)'+' or (byte)'-', _, _, (byte)':', _, _])
            {
                return true;
            }
        }

        return false;
    }

    private static bool IsApproximated(ILexicalType type, ReadOnlySpan<byte> text) =>
        type.ValidateText(text) is { Rule: XmlRules.Precision } or { Rule: XmlRules.Enumeration, IsFatal: true };
}
