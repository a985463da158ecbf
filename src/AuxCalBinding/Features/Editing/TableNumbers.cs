using System.Globalization;
using System.Text.RegularExpressions;

namespace AuxCalBinding.Features.Editing;

/// <summary>A number from a table, and how far it may have been rounded: half a unit in its last written place.</summary>
internal readonly record struct TableNumber(double Value, double Slack, Cell Cell);

/// <summary>Reads the numbers of one table. Where a number such as 1.234 could be read in two ways, the others decide.</summary>
/// <param name="cells">Every cell that should be a number, and whether it is of a kind that can reach a thousand.</param>
/// <param name="delimiter">What separates the cells.</param>
/// <param name="path">The table's file, for messages.</param>
internal sealed partial class TableNumbers(IEnumerable<(Cell Cell, bool MayBeLarge)> cells, char delimiter, string? path)
{
    private readonly Dictionary<char, Cell?> _witnesses = [];

    public static bool IsNumber(Cell cell) => Match(cell) is not null;

    /// <summary>Gives null for an empty cell.</summary>
    public TableNumber? Read(Cell cell)
    {
        if (cell.IsEmpty)
        {
            return null;
        }

        if (Match(cell) is not { } number)
        {
            return new TableNumber(ReadWord(cell), 0, cell);
        }

        EnsureClear(cell, number);
        string whole = string.Concat(number.Groups["whole"].Value.Where(char.IsAsciiDigit));
        string fraction = number.Groups["fraction"].Value;
        string exponent = number.Groups["exponent"] is { Success: true } written ? written.Value : "0";
        return new TableNumber(
            Parse($"{number.Groups["sign"].Value}0{whole}.{fraction}e{exponent}"),
            double.Exp10(Parse(exponent) - fraction.Length) / 2,
            cell
        );
    }

    // A lone point or comma is tried as the decimal mark first, so digits count as grouped only where nothing else fits.
    [GeneratedRegex(
        @"^(?<sign>[+-]?)(?=[.,]?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}(?<group>[.,' \u00A0\u2009\u202F\u2019])[0-9]{3}(\k<group>[0-9]{3})*)"
            + @"((?!\k<group>)(?<mark>[.,])(?<fraction>[0-9]*))?([eEdD](?<exponent>[+-]?[0-9]+))?\z",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex Number();

    private static Match? Match(Cell cell) => Number().Match(WithPlainMinus(cell)) is { Success: true } number ? number : null;

    private static string WithPlainMinus(Cell cell) => cell.Text.Replace('\u2212', '-').Replace('\u2013', '-');

    private static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    // Digits that are grouped by one of the two marks show that the other is the decimal one.
    private static char? MarkOf(Match number) =>
        (number.Groups["mark"].Value, number.Groups["group"].Value) switch
        {
            ([char mark], _) => mark,
            (_, ".") => ',',
            (_, ",") => '.',
            _ => null,
        };

    private static bool CouldBeThousands(Match number) =>
        number.Groups["whole"].Value is [not '0', ..] and { Length: <= 3 }
        && number.Groups["fraction"].Length == 3
        && !number.Groups["exponent"].Success;

    private static char Other(char mark) => mark == '.' ? ',' : '.';

    private static string Name(char mark) => mark == '.' ? "point" : "comma";

    private void EnsureClear(Cell cell, Match number)
    {
        if (!CouldBeThousands(number) || MarkOf(number) is not { } mark)
        {
            return;
        }

        string doubt = $"found {cell}, whose {Name(mark)} could mark decimals or thousands";
        if (Witness(Other(mark)) is { } witness)
        {
            throw cell.Refusal(
                path,
                $"{doubt}, since {witness} on line {witness.Line} has a decimal {Name(Other(mark))}; "
                    + "use one decimal mark, and no thousands separators"
            );
        }

        if ((mark, delimiter) != ('.', ',') && Witness(mark) is null)
        {
            throw cell.Refusal(path, $"{doubt}; write it with more decimals, or without the separator");
        }
    }

    /// <summary>Finds the first cell which shows that a mark is the decimal one. Numbers with an exponent may be unlocalised.</summary>
    private Cell? Witness(char mark)
    {
        return _witnesses.TryGetValue(mark, out Cell? known)
            ? known
            : _witnesses[mark] = cells.Where(Shows).Select(Cell? (entry) => entry.Cell).FirstOrDefault();

        bool Shows((Cell Cell, bool MayBeLarge) entry) =>
            (entry.Cell.Text.Contains(mark) || entry.Cell.Text.AsSpan().Count(Other(mark)) > 1)
            && Match(entry.Cell) is { } number
            && MarkOf(number) == mark
            && !number.Groups["exponent"].Success
            && !(entry.MayBeLarge && CouldBeThousands(number));
    }

    private double ReadWord(Cell cell) =>
        WithPlainMinus(cell).ToUpperInvariant() switch
        {
            "NAN" => double.NaN,
            "-INF" or "-INFINITY" => double.NegativeInfinity,
            "INF" or "+INF" or "INFINITY" => double.PositiveInfinity,
            _ => throw cell.Refusal(path, $"found {cell}, expected a number; below the header, every row must be one of values"),
        };
}
