using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Prints rows in columns, under a heading row.</summary>
internal static class Table
{
    /// <param name="terminal">Where to print.</param>
    /// <param name="rows">The heading and the rows, all of one length.</param>
    /// <param name="firstNumber">The columns from this one on are aligned on the right.</param>
    public static void Print(Terminal terminal, string[][] rows, int firstNumber = int.MaxValue)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        foreach ((int index, string[] row) in rows.Index())
        {
            IEnumerable<string> cells = row.Select(
                (cell, column) => column < firstNumber ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column])
            );
            terminal.Print(new Phrase(string.Join("  ", cells).TrimEnd(), index == 0 ? Ink.Bold : Ink.Plain));
        }
    }
}
