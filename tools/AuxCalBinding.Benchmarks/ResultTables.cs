namespace AuxCalBinding.Benchmarks;

/// <summary>Collects the results of the benchmarks, and prints them as the Markdown tables of docs/performance.md.</summary>
internal sealed class ResultTables
{
    // The key is a table's heading line, and the value holds its other lines.
    private readonly OrderedDictionary<string, List<string>> _tables = [];
    private readonly List<string> _notes = [];

    public static string FormatTime(double milliseconds) => milliseconds < 9.995 ? $"{milliseconds:F2} ms" : $"{milliseconds:F1} ms";

    /// <summary>Adds a row that says how many times as fast the library is. Both times are in milliseconds.</summary>
    public void AddSpeedUp(string job, double ours, double other) =>
        AddComparison(job, FormatTime(ours), FormatTime(other), $"{other / ours:F2} times as fast");

    /// <summary>Adds a row that says how many times as much time or memory the library takes.</summary>
    public void AddRatio(string job, double ours, double other, string unit) =>
        AddComparison(job, $"{ours:G4} {unit}", $"{other:G4} {unit}", $"{ours / other:F2} times as much");

    /// <summary>Adds a row to the table that has these headings, and starts that table if this is its first row.</summary>
    public void AddRow(string[] headings, params string[] cells)
    {
        string headingLine = FormatRow(headings);
        string separatorLine = string.Concat(headings.Select(_ => "|---")) + "|";
        _tables.TryAdd(headingLine, [separatorLine]);
        _tables[headingLine].Add(FormatRow(cells));
    }

    public void AddNote(string text) => _notes.Add(text);

    public void Print()
    {
        foreach ((string headings, List<string> rows) in _tables)
        {
            Console.WriteLine(string.Join('\n', ["", headings, .. rows]));
        }

        Console.WriteLine(string.Join('\n', ["", .. _notes]));
    }

    private static string FormatRow(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private void AddComparison(params string[] cells) => AddRow(["Job", "Ours", "Other", "Ratio"], cells);
}
