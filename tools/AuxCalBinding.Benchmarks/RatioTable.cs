namespace AuxCalBinding.Benchmarks;

/// <summary>Collects figures, and prints them as the Markdown tables of docs/performance.md.</summary>
internal sealed class RatioTable
{
    private readonly OrderedDictionary<string, List<string>> _tables = [];
    private readonly List<string> _notes = [];

    public static string Time(double milliseconds) => milliseconds < 9.995 ? $"{milliseconds:F2} ms" : $"{milliseconds:F1} ms";

    public void Faster(string job, double ours, double other) => Compare(job, Time(ours), Time(other), $"{other / ours:F2} times as fast");

    public void AsMuch(string job, double ours, double other, string unit) =>
        Compare(job, $"{ours:G4} {unit}", $"{other:G4} {unit}", $"{ours / other:F2} times as much");

    /// <summary>Adds a row to the table that has these headings.</summary>
    public void Add(string[] headings, params string[] cells)
    {
        _tables.TryAdd(Row(headings), [string.Concat(headings.Select(_ => "|---")) + "|"]);
        _tables[Row(headings)].Add(Row(cells));
    }

    public void Note(string text) => _notes.Add(text);

    public void Print()
    {
        foreach ((string headings, List<string> rows) in _tables)
        {
            Console.WriteLine(string.Join('\n', ["", headings, .. rows]));
        }

        Console.WriteLine(string.Join('\n', ["", .. _notes]));
    }

    private static string Row(string[] cells) => $"| {string.Join(" | ", cells)} |";

    private void Compare(params string[] cells) => Add(["Job", "Ours", "Other", "Ratio"], cells);
}
