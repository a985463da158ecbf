using System.Globalization;
using System.Text;

namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>The phrases that messages share.</summary>
internal static class Wording
{
    private const int LongestExcerpt = 40;
    private const int MostIndexesListed = 5;

    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Number(double value) => value.ToString("R", CultureInfo.InvariantCulture);

    public static string Item(int index, int count) => $"value {index} of {count}";

    /// <summary>Names the further items of an array that have the fault of the first.</summary>
    public static string AlsoItems(IEnumerable<int> indexes, int count)
    {
        string listed = string.Join(", ", indexes.Take(MostIndexesListed));
        return count switch
        {
            0 => "",
            1 => $" (also value {listed})",
            <= MostIndexesListed => $" (also values {listed})",
            _ => $" (also values {listed} and {count - MostIndexesListed} more)",
        };
    }

    public static string Quote(ReadOnlySpan<byte> utf8) => $"'{Excerpt(utf8)}'";

    public static string Quote(string text) => $"'{OneLine(text, LongestExcerpt)}'";

    public static string Excerpt(ReadOnlySpan<byte> utf8) =>
        OneLine(Encoding.UTF8.GetString(utf8[..Math.Min(utf8.Length, 4 * LongestExcerpt)]), LongestExcerpt);

    /// <summary>Makes text from a file safe to print: short, on one line, with invisible characters spelled out.</summary>
    public static string OneLine(string text, int longest = 300)
    {
        var line = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            if (line.Length >= longest)
            {
                return line.Append("...").ToString();
            }

            bool invisible =
                rune.Value != ' '
                && (Rune.IsControl(rune) || Rune.IsWhiteSpace(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.Format);
            line.Append(invisible ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return line.ToString();
    }
}
