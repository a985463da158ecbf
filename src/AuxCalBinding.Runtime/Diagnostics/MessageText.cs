using System.Globalization;
using System.Text;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>Formats the parts that many messages have, such as counts, numbers and quotations from a file.</summary>
internal static class MessageText
{
    private const int MaxExcerptLength = 40;
    private const int MaxUtf8BytesPerCharacter = 4;
    private const int MaxIndexesListed = 5;

    /// <summary>Returns a count with its noun, such as "1 error" or "2 errors".</summary>
    public static string FormatCount(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string FormatNumber(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>Names an item of an array, such as "value 0 of 401".</summary>
    public static string DescribeItem(int index, int count) => $"value {index} of {count}";

    /// <summary>
    /// Returns a suffix such as " (also values 3, 7 and 12 more)", for the further items of an array that have the same error as the
    /// first. <paramref name="count"/> is their total number.
    /// </summary>
    public static string DescribeOtherItems(IEnumerable<int> indexes, int count)
    {
        string listed = string.Join(", ", indexes.Take(MaxIndexesListed));
        return count switch
        {
            0 => "",
            1 => $" (also value {listed})",
            <= MaxIndexesListed => $" (also values {listed})",
            _ => $" (also values {listed} and {count - MaxIndexesListed} more)",
        };
    }

    /// <summary>Returns an <see cref="Excerpt"/> in single quotes.</summary>
    public static string Quote(ReadOnlySpan<byte> utf8) => $"'{Excerpt(utf8)}'";

    public static string Quote(string text) => $"'{ToPrintableLine(text, MaxExcerptLength)}'";

    /// <summary>Returns the start of some text from a file, made safe to print by <see cref="ToPrintableLine"/>.</summary>
    public static string Excerpt(ReadOnlySpan<byte> utf8) =>
        ToPrintableLine(
            Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, MaxUtf8BytesPerCharacter * MaxExcerptLength)]),
            MaxExcerptLength
        );

    /// <summary>
    /// Makes text from a file safe to print. Long text is cut off, and line breaks and invisible characters become escapes such as
    /// <c>\u000A</c>.
    /// </summary>
    public static string ToPrintableLine(string text, int maxLength = 300)
    {
        var line = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (line.Length >= maxLength)
            {
                return line.Append("...").ToString();
            }

            bool isInvisible =
                rune.Value != ' '
                && (Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format);
            line.Append(isInvisible ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return line.ToString();
    }
}
