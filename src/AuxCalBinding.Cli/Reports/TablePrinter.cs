using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints a text table with aligned columns.</summary>
internal static class TablePrinter
{
    /// <summary>Prints the rows on standard output, with the first row in bold.</summary>
    /// <param name="terminal">Where to print.</param>
    /// <param name="rows">The heading, followed by the rows. All have the same number of cells.</param>
    /// <param name="firstRightAlignedColumn">The index of the first column that is aligned on the right, as are all after it.</param>
    public static void Print(Terminal terminal, string[][] rows, int firstRightAlignedColumn = int.MaxValue)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach ((int index, string[] row) in rows.Index())
        {
            IEnumerable<string> cells = row.Select(
                (cell, column) => column < firstRightAlignedColumn ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])
            );
            terminal.PrintLine(new StyledText(string.Join("  ", cells).TrimEnd(), index == 0 ? TextStyle.Bold : TextStyle.Plain));
        }
    }
}
