using System.Globalization;
using System.Numerics;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>Says what each edited value was and is now. Make it before the edits, and print it once they are written.</summary>
internal sealed class SetReport(CalibrationParams[] records, ScalarField[] fields)
{
    // What a spreadsheet's rounding does to a gain that nobody edited.
    private const double InvisibleDb = 1e-6;
    private const double InvisiblePhase = 1e-9;

    private readonly CalibrationParams[] _before = Array.ConvertAll(records, record => record.DeepCopy());
    private readonly List<string> _rollNotes = [];
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private (PatternKind Kind, CalibrationParams[] Records)? _patterns;

    /// <summary>The warnings of the tables, and those of plausibility.</summary>
    public List<Finding> Findings { get; } = [];

    public int WarningCount => _warnings.Count + Findings.Count;

    public static string Name(PatternKind kind) => kind.ToString().ToLowerInvariant();

    public static bool DifferVisibly((double First, double Second) gains) =>
        !gains.First.Equals(gains.Second) && !(Math.Abs(gains.First - gains.Second) <= InvisibleDb);

    public void NotePatterns(PatternKind kind, CalibrationParams[] edited, int placeholders, int withoutRows)
    {
        _patterns = (kind, edited);
        NoteLeft(placeholders, "it is only a placeholder");
        NoteLeft(withoutRows, "the table has no rows for it");

        void NoteLeft(int count, string reason) =>
            _notes.AddRange(
                count == 0 ? [] : [$"left the {Name(kind)} pattern of {Wording.Count(count, "record")} as it was, since {reason}"]
            );
    }

    public void NoteRoll(string note) => _rollNotes.Add(note);

    public void Warn(string warning) => _warnings.Add(warning);

    public void NoteIgnored(IReadOnlyList<string> columns) =>
        _notes.AddRange(
            columns.Count == 0
                ? []
                : [$"passed over the table's unknown {(columns.Count == 1 ? "column" : "columns")} '{string.Join("', '", columns)}'"]
        );

    public void NoteUnmatched(IReadOnlyList<string> names) =>
        _warnings.AddRange(
            names.Count == 0
                ? []
                :
                [
                    $"the table's rows for {string.Join(", ", names)} were not used, since there is no such record; a table names swaths, not modes",
                ]
        );

    public void NoteUnused(IEnumerable<PatternKind> kinds) =>
        _warnings.AddRange(
            kinds.Select(kind => $"the table's {Name(kind)} rows differ too, but were not used; choose them with --pattern {Name(kind)}")
        );

    public void PrintWarnings(Terminal terminal)
    {
        // The roll may be the cause of a warning, so a strict call that is refused names it too.
        _rollNotes.ForEach(terminal.Say);
        _warnings.ForEach(terminal.Warn);
        FindingPrinter.ToError(Findings, terminal);
    }

    public void Print(Terminal terminal)
    {
        foreach ((CalibrationParams before, CalibrationParams after) in _before.Zip(records))
        {
            foreach (ScalarField field in fields)
            {
                string values = $"{Wording.Number(field.GetValue(before))} -> {Wording.Number(field.GetValue(after))}";
                terminal.Report($"{after} {Assignments.ShortName(field)}: {values}");
            }

            if (_patterns is ({ } kind, { } edited) && edited.Contains(after))
            {
                terminal.Report($"{after} {Name(kind)} pattern: {Describe(before.GetPattern(kind), after.GetPattern(kind))}");
            }
        }

        _notes.ForEach(terminal.Say);
        PrintWarnings(terminal);
        string[] parts =
        [
            .. fields.Length == 0
                ? []
                : (string[])[$"{Wording.Count(fields.Length, "field")} in {Wording.Count(records.Length, "record")}"],
            .. _patterns is not { } patterns
                ? []
                : (string[])[$"the {Name(patterns.Kind)} pattern in {Wording.Count(patterns.Records.Length, "record")}"],
        ];
        terminal.Say($"set {string.Join(", and ", parts)}");
    }

    private static string Describe(AntennaPattern before, AntennaPattern after)
    {
        (double[] old, double[] now) = (before.GetGainsDb(), after.GetGainsDb());
        (Complex First, Complex Second)[] pairs = [.. PairsOf(before).Zip(PairsOf(after))];
        int[] changed =
        [
            .. Enumerable
                .Range(0, old.Length)
                .Where(index => pairs.Length > 0 ? !pairs[index].First.Equals(pairs[index].Second) : !old[index].Equals(now[index])),
        ];
        if (changed.Length == 0)
        {
            return "unchanged";
        }

        // A value that was or became NaN or zero has moved by no number of dB.
        double[] moves = [.. changed.Select(index => now[index] - old[index]).Where(double.IsFinite)];
        string range =
            moves.Length == 0 ? "" : $" by {string.Join(" to ", new[] { Signed(moves.Min()), Signed(moves.Max()) }.Distinct())} dB";
        double turn = pairs.Select(Turn).Where(double.IsFinite).DefaultIfEmpty().Max();
        string phase =
            pairs.Length == 0 ? ""
            : turn <= InvisiblePhase ? "; phase kept"
            : $"; phase changed by up to {Format.Rounded(turn, 3)} rad";
        string peaks = $"peak {Level(old.Max())} -> {Level(now.Max())} dB";
        return $"{peaks}; {changed.Length} of {Wording.Count(old.Length, "value")} changed{range}{phase}";
    }

    private static double Turn((Complex First, Complex Second) pair) =>
        pair.First == 0 || pair.Second == 0 ? 0 : Math.Abs(Math.IEEERemainder(pair.Second.Phase - pair.First.Phase, Math.Tau));

    private static Complex[] PairsOf(AntennaPattern pattern) =>
        pattern is ElevationAntennaPattern { HasPhase: true } complex ? complex.Values : [];

    private static string Level(double gain) => gain.ToString("0.####;-0.####;0", CultureInfo.InvariantCulture);

    private static string Signed(double change) => change.ToString("+0.####;-0.####;0", CultureInfo.InvariantCulture);
}
