namespace AuxCalBinding.Benchmarks;

/// <summary>Collects each ratio beside its target, and prints them as Markdown.</summary>
internal sealed class RatioTable
{
    private readonly List<string> _rows = [];
    private readonly List<string> _notes = [];

    public void Faster(string job, double ours, double other, double? target) =>
        Add(
            job,
            $"{ours:0.0##} ms",
            $"{other:0.0##} ms",
            $"{other / ours:F2} times as fast",
            target is null ? "" : $"at least {target}",
            !(other / ours < target)
        );

    public void AtMost(string job, double ours, double other, string unit, double target) =>
        Add(
            job,
            $"{ours:G4} {unit}",
            $"{other:G4} {unit}",
            $"{ours / other:F2} times as much",
            $"at most {target}",
            ours / other <= target
        );

    public void Note(string text) => _notes.Add(text);

    public void Print() =>
        Console.WriteLine(
            string.Join('\n', ["", "| Job | Ours | Other | Ratio | Target |", "|---|---|---|---|---|", .. _rows, "", .. _notes])
        );

    private void Add(string job, string ours, string other, string ratio, string target, bool isMet) =>
        _rows.Add($"| {job} | {ours} | {other} | {ratio} | {target}{(isMet ? "" : ", MISSED")} |");
}
