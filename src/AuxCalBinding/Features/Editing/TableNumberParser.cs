using System.Globalization;
using System.Text.RegularExpressions;

namespace AuxCalBinding.Features.Editing;

/// <summary>
/// Parses the numbers of one table, which may use a decimal point or a decimal comma, and may have thousands separators. A number such as
/// 1.234 can be read in two ways, so it is accepted only if the rest of the table shows that the mark is a decimal mark.
/// </summary>
/// <param name="numericCells">
/// Every cell that should hold a number. MayBeLarge is true for a column whose values can reach a thousand, which angles, gains in dB
/// and phases cannot.
/// </param>
/// <param name="delimiter">The character that separates the cells.</param>
/// <param name="path">The table's file, for messages.</param>
internal sealed partial class TableNumberParser(IEnumerable<(TableCell Cell, bool MayBeLarge)> numericCells, char delimiter, string? path)
{
    private const char MinusSign = '\u2212';
    private const char EnDash = '\u2013';

    // This caches the results of FindCellWithDecimalMark, which may have to search the whole table.
    private readonly Dictionary<char, TableCell?> _cellsByDecimalMark = [];

    /// <summary>Whether a cell holds a number in digits, as opposed to NaN, an infinity or other text.</summary>
    public static bool IsNumber(TableCell cell) => MatchNumber(cell) is not null;

    /// <summary>Parses a cell, or returns null if it is empty.</summary>
    /// <exception cref="DocumentFormatException">The cell is not a number, or its decimal mark is ambiguous.</exception>
    public TableNumber? Parse(TableCell cell)
    {
        if (cell.IsEmpty)
        {
            return null;
        }

        if (MatchNumber(cell) is not { } number)
        {
            return new TableNumber(ParseNonFinite(cell), RoundingError: 0, cell);
        }

        EnsureDecimalMarkIsUnambiguous(cell, number);
        string sign = number.Groups["sign"].Value;
        string whole = string.Concat(number.Groups["whole"].Value.Where(char.IsAsciiDigit));
        string fraction = number.Groups["fraction"].Value;
        string exponent = number.Groups["exponent"].Success ? number.Groups["exponent"].Value : "0";
        double value = ParseInvariant($"{sign}0{whole}.{fraction}e{exponent}");
        double lastDigitUnit = double.Exp10(ParseInvariant(exponent) - fraction.Length);
        return new TableNumber(value, lastDigitUnit / 2, cell);
    }

    /// <summary>
    /// Matches a number with the groups sign, whole, group (the thousands separator), mark (the decimal mark), fraction and exponent.
    /// A single point or comma is tried as the decimal mark first, so it counts as a thousands separator only where nothing else fits.
    /// </summary>
    [GeneratedRegex(
        @"^(?<sign>[+-]?)(?=[.,]?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}(?<group>[.,' \u00A0\u2009\u202F\u2019])[0-9]{3}(\k<group>[0-9]{3})*)"
            + @"((?!\k<group>)(?<mark>[.,])(?<fraction>[0-9]*))?([eEdD](?<exponent>[+-]?[0-9]+))?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex NumberRegex();

    private static Match? MatchNumber(TableCell cell)
    {
        Match match = NumberRegex().Match(NormaliseMinus(cell.Text));
        return match.Success ? match : null;
    }

    private static string NormaliseMinus(string text) => text.Replace(MinusSign, '-').Replace(EnDash, '-');

    private static double ParseInvariant(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>
    /// Returns the decimal mark that a number uses or implies, or null. If its digits are grouped by points, the decimal mark must be a
    /// comma, and the reverse.
    /// </summary>
    private static char? GetDecimalMark(Match number)
    {
        if (number.Groups["mark"].Value is [char mark])
        {
            return mark;
        }

        return number.Groups["group"].Value switch
        {
            "." => ',',
            "," => '.',
            _ => null,
        };
    }

    /// <summary>Whether the number has the form of 1.234 or 123,456, in which the mark could also be a thousands separator.</summary>
    private static bool MarkCouldSeparateThousands(Match number) =>
        number.Groups["whole"].Value is [not '0', ..] and { Length: <= 3 }
        && number.Groups["fraction"].Length == 3
        && !number.Groups["exponent"].Success;

    /// <summary>Whether a cell proves that the table uses <paramref name="mark"/> as its decimal mark.</summary>
    private static bool ProvesDecimalMark(TableCell cell, bool mayBeLarge, char mark)
    {
        // This test spares most cells the regular expression.
        bool hasRelevantMarks = cell.Text.Contains(mark) || cell.Text.AsSpan().Count(GetOtherMark(mark)) > 1;
        if (!hasRelevantMarks || MatchNumber(cell) is not { } number)
        {
            return false;
        }

        // A number with an exponent proves nothing, because it may be written with a point whatever the locale of the rest.
        return GetDecimalMark(number) == mark && !number.Groups["exponent"].Success && !(mayBeLarge && MarkCouldSeparateThousands(number));
    }

    private static char GetOtherMark(char mark) => mark == '.' ? ',' : '.';

    private static string GetMarkName(char mark) => mark == '.' ? "point" : "comma";

    private void EnsureDecimalMarkIsUnambiguous(TableCell cell, Match number)
    {
        if (!MarkCouldSeparateThousands(number) || GetDecimalMark(number) is not { } mark)
        {
            return;
        }

        string ambiguity = $"found {cell}, whose {GetMarkName(mark)} could mark decimals or thousands";
        char otherMark = GetOtherMark(mark);
        if (FindCellWithDecimalMark(otherMark) is { } conflicting)
        {
            throw cell.CreateException(
                path,
                $"{ambiguity}, since {conflicting} on line {conflicting.Line} has a decimal {GetMarkName(otherMark)}; "
                    + "use one decimal mark, and no thousands separators"
            );
        }

        // In a comma-separated table, a point is the decimal mark unless a cell proves otherwise.
        bool isStandardCsv = mark == '.' && delimiter == ',';
        if (!isStandardCsv && FindCellWithDecimalMark(mark) is null)
        {
            throw cell.CreateException(path, $"{ambiguity}; write it with more decimals, or without the separator");
        }
    }

    /// <summary>Finds the first cell that proves <paramref name="mark"/> to be the decimal mark, or returns null.</summary>
    private TableCell? FindCellWithDecimalMark(char mark)
    {
        if (!_cellsByDecimalMark.TryGetValue(mark, out TableCell? cell))
        {
            cell = numericCells
                .Where(entry => ProvesDecimalMark(entry.Cell, entry.MayBeLarge, mark))
                .Select(entry => (TableCell?)entry.Cell)
                .FirstOrDefault();
            _cellsByDecimalMark[mark] = cell;
        }

        return cell;
    }

    private double ParseNonFinite(TableCell cell) =>
        NormaliseMinus(cell.Text).ToUpperInvariant() switch
        {
            "NAN" => double.NaN,
            "-INF" or "-INFINITY" => double.NegativeInfinity,
            "INF" or "+INF" or "INFINITY" => double.PositiveInfinity,
            _ => throw cell.CreateException(path, $"found {cell}, expected a number; below the header, every row must hold values"),
        };
}
