using System.Globalization;
using System.Numerics;
using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Cli.Reports;

/// <summary>
/// Prints the result of <c>auxcal set</c>: the old and the new state of each edited value. It copies the records when it is created, so
/// create it before the edits, and print it after the output has been written.
/// </summary>
internal sealed class SetReport(CalibrationParams[] records, ScalarField[] fields)
{
    // Changes up to these sizes come from rounding, as when a table passes through a spreadsheet, and are not the user's edits.
    private const double RoundingErrorDb = 1e-6;
    private const double RoundingErrorRadians = 1e-9;

    private readonly CalibrationParams[] _before = Array.ConvertAll(records, record => record.DeepCopy());
    private readonly List<string> _rollNotes = [];
    private readonly List<string> _notes = [];
    private readonly List<string> _warnings = [];
    private (PatternKind Kind, CalibrationParams[] Records)? _patternEdit;

    /// <summary>The warnings from applying the tables and from checking the plausibility of the edit.</summary>
    public List<Finding> Findings { get; } = [];

    public int WarningCount => _warnings.Count + Findings.Count;

    /// <summary>Returns the name of a kind of pattern as <c>--pattern</c> takes it.</summary>
    public static string GetPatternName(PatternKind kind) => kind.ToString().ToLowerInvariant();

    /// <summary>Whether two gains in dB really differ. Two NaNs are equal, and a NaN differs from every number.</summary>
    public static bool DifferByMoreThanRounding((double First, double Second) gains) =>
        !gains.First.Equals(gains.Second) && !(Math.Abs(gains.First - gains.Second) <= RoundingErrorDb);

    /// <summary>Records which patterns were edited, and how many selected records were left unchanged for each reason.</summary>
    public void RecordPatternEdit(PatternKind kind, CalibrationParams[] edited, int placeholderCount, int countWithoutRows)
    {
        _patternEdit = (kind, edited);
        NoteUnchanged(placeholderCount, "it is only a placeholder");
        NoteUnchanged(countWithoutRows, "the table has no rows for it");

        void NoteUnchanged(int count, string reason)
        {
            if (count != 0)
            {
                _notes.Add(
                    $"left the {GetPatternName(kind)} pattern of {MessageText.FormatCount(count, "record")} as it was, since {reason}"
                );
            }
        }
    }

    public void NoteRoll(string note) => _rollNotes.Add(note);

    public void AddWarning(string warning) => _warnings.Add(warning);

    public void NoteIgnoredColumns(IReadOnlyList<string> columns)
    {
        if (columns.Count > 0)
        {
            string noun = columns.Count == 1 ? "column" : "columns";
            _notes.Add($"ignored the table's unknown {noun} '{string.Join("', '", columns)}'");
        }
    }

    /// <summary>Warns about the rows of a table that name records which the product does not have.</summary>
    public void WarnAboutUnmatchedRows(IReadOnlyList<string> recordNames)
    {
        if (recordNames.Count > 0)
        {
            string names = string.Join(", ", recordNames);
            AddWarning($"the table's rows for {names} were not used, since there is no such record; a table names swaths, not modes");
        }
    }

    /// <summary>Warns that a table also has edited rows for other kinds of pattern than the one that was applied.</summary>
    public void WarnAboutUnusedPatterns(IEnumerable<PatternKind> kinds)
    {
        foreach (string name in kinds.Select(GetPatternName))
        {
            AddWarning($"the table's {name} rows differ too, but were not used; choose them with --pattern {name}");
        }
    }

    public void PrintWarnings(Terminal terminal)
    {
        // The roll may be the cause of a warning, so its notes are printed here, where a refusal by --strict shows them too.
        _rollNotes.ForEach(terminal.PrintMessage);
        _warnings.ForEach(terminal.PrintWarning);
        FindingPrinter.PrintToStandardError(Findings, terminal);
    }

    public void Print(Terminal terminal)
    {
        foreach ((CalibrationParams before, CalibrationParams after) in _before.Zip(records))
        {
            foreach (ScalarField field in fields)
            {
                string values = $"{MessageText.FormatNumber(field.GetValue(before))} -> {MessageText.FormatNumber(field.GetValue(after))}";
                terminal.PrintErrorLine($"{after} {FieldAssignments.GetShortName(field)}: {values}");
            }

            if (_patternEdit is ({ } kind, { } edited) && edited.Contains(after))
            {
                string change = DescribePatternChange(before.GetPattern(kind), after.GetPattern(kind));
                terminal.PrintErrorLine($"{after} {GetPatternName(kind)} pattern: {change}");
            }
        }

        _notes.ForEach(terminal.PrintMessage);
        PrintWarnings(terminal);
        List<string> parts = [];
        if (fields.Length > 0)
        {
            parts.Add($"{MessageText.FormatCount(fields.Length, "field")} in {MessageText.FormatCount(records.Length, "record")}");
        }

        if (_patternEdit is { } edit)
        {
            parts.Add($"the {GetPatternName(edit.Kind)} pattern in {MessageText.FormatCount(edit.Records.Length, "record")}");
        }

        terminal.PrintMessage($"set {string.Join(", and ", parts)}");
    }

    private static string DescribePatternChange(AntennaPattern before, AntennaPattern after)
    {
        double[] oldGains = before.GetGainsDb();
        double[] newGains = after.GetGainsDb();
        (Complex Old, Complex New)[] complexValues = [.. GetComplexValues(before).Zip(GetComplexValues(after))];
        bool hasPhase = complexValues.Length > 0;
        int[] changedIndexes = [.. Enumerable.Range(0, oldGains.Length).Where(HasChanged)];
        if (changedIndexes.Length == 0)
        {
            return "unchanged";
        }

        string description =
            $"peak {FormatGain(oldGains.Max())} -> {FormatGain(newGains.Max())} dB; "
            + $"{changedIndexes.Length} of {MessageText.FormatCount(oldGains.Length, "value")} changed";

        // A value that was or became NaN or zero has no finite change in dB, and is left out of the range.
        double[] changesDb = [.. changedIndexes.Select(index => newGains[index] - oldGains[index]).Where(double.IsFinite)];
        if (changesDb.Length > 0)
        {
            string min = FormatSigned(changesDb.Min());
            string max = FormatSigned(changesDb.Max());
            description += min == max ? $" by {min} dB" : $" by {min} to {max} dB";
        }

        if (hasPhase)
        {
            double maxPhaseChange = complexValues.Select(GetPhaseChange).Where(double.IsFinite).DefaultIfEmpty().Max();
            description +=
                maxPhaseChange <= RoundingErrorRadians
                    ? "; phase kept"
                    : $"; phase changed by up to {ReportFormat.Rounded(maxPhaseChange, significantDigits: 3)} rad";
        }

        return description;

        bool HasChanged(int index) =>
            hasPhase ? !complexValues[index].Old.Equals(complexValues[index].New) : !oldGains[index].Equals(newGains[index]);
    }

    // Returns the angle between two values, from 0 to pi. Zero has no phase, so a change to or from it counts as none.
    private static double GetPhaseChange((Complex Old, Complex New) pair) =>
        pair.Old == 0 || pair.New == 0 ? 0 : Math.Abs(Math.IEEERemainder(pair.New.Phase - pair.Old.Phase, Math.Tau));

    private static Complex[] GetComplexValues(AntennaPattern pattern) =>
        pattern is ElevationAntennaPattern { HasPhase: true } complex ? complex.Values : [];

    private static string FormatGain(double gain) => gain.ToString("0.####;-0.####;0", CultureInfo.InvariantCulture);

    private static string FormatSigned(double change) => change.ToString("+0.####;-0.####;0", CultureInfo.InvariantCulture);
}
