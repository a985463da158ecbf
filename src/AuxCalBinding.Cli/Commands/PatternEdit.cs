using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary>The options with which set changes a pattern, and the records that they then apply to.</summary>
internal sealed class PatternEdit(RecordFilter filter, Inputs inputs)
{
    private readonly Option<PatternKind?> _pattern = Parameters.Choice<PatternKind>(
        "--pattern",
        "elevation|azimuth|element",
        "The pattern that --add-db, --offsets and --values change. The default is elevation."
    );
    private readonly Option<double?> _addDb = Parameters.Finite(
        "--add-db",
        "DB",
        "Raise the gain and keep the phase. I and Q are multiplied by 10^(DB/10).",
        "a number of dB, such as 0.1 or -0.25"
    );
    private readonly Option<string> _values = Parameters.Text(
        "--values",
        "TABLE.csv",
        "Take the values from a table with angle_deg and gain_db (and perhaps phase_rad), or angle_deg, real and imaginary."
    );
    private readonly Option<string> _offsets = Parameters.Text(
        "--offsets",
        "TABLE.csv",
        "Add a curve from a table with angle_deg and offset_db (and perhaps offset_rad). It need only cover the nominal beam."
    );
    private readonly RollOptions _roll = new(inputs);

    public IEnumerable<Option> Options => [_pattern, _addDb, _offsets, _values, .. _roll.Options];

    public string[] TablePaths(ParseResult call) => [.. new[] { PathOf(call, _values), PathOf(call, _offsets) }.OfType<string>()];

    public bool IsAskedFor(ParseResult call)
    {
        bool hasTable = TablePaths(call).Length > 0;
        bool isAskedFor = hasTable || call.GetValue(_addDb) is not null;
        _roll.Validate(call, hasTable);
        if (!isAskedFor && call.GetValue(_pattern) is not null)
        {
            throw CommandFailure.WrongCall("--pattern needs --add-db, --offsets or --values");
        }

        return isAskedFor;
    }

    public void Apply(ParseResult call, AuxCalDocument document, CalibrationParams[] chosen, SetReport report, Terminal terminal)
    {
        PatternKind kind = call.GetValue(_pattern) ?? PatternKind.Elevation;
        PatternTable[] tables = LoadTables(call, terminal);
        TableOptions placing = _roll.Load(call);
        CalibrationParams[] records =
            tables.Length == 0 ? chosen : [.. tables.SelectMany(table => ChooseAmongRows(call, document, table, kind)).Distinct()];
        CalibrationParams[] measured = Array.FindAll(records, record => !record.GetPattern(kind).IsPlaceholder);
        if (measured.Length == 0)
        {
            throw new CommandFailure(
                ExitCode.Negative,
                $"the {SetReport.Name(kind)} pattern of every chosen record is a placeholder, which has no gain to change"
            );
        }

        foreach (CalibrationParams record in measured)
        {
            foreach (PatternTable table in tables.Where(table => table.HasRowsFor(record, kind)))
            {
                Resample(table, record, kind, placing with { OnWarning = report.Findings.Add });
            }

            record.GetPattern(kind).AddGainDb(call.GetValue(_addDb) ?? 0);
        }

        IEnumerable<CalibrationParams> placedByRoll = measured.Where(record =>
            tables.Any(table => table.CountsFromNadir && table.HasRowsFor(record, kind))
        );
        RollOptions.Report(placing, [.. placedByRoll.Select(record => record.Swath).Distinct()], report);
        report.NotePatterns(kind, measured, placeholders: records.Length - measured.Length, withoutRows: chosen.Length - records.Length);
        report.NoteIgnored([.. tables.SelectMany(table => table.IgnoredColumns)]);
        report.NoteUnmatched(
            filter.IsGiven(call) ? [] : [.. tables.SelectMany(table => table.FindUnmatched(document.Calibration)).Distinct()]
        );
        foreach (PatternTable table in tables.Where(table => table.HasPatternColumn && call.GetValue(_pattern) is null))
        {
            report.NoteUnused(
                Enum.GetValues<PatternKind>()
                    .Where(other => other != kind && chosen.Any(record => WouldChange(table, record, other, placing)))
            );
        }
    }

    private static string? PathOf(ParseResult call, Option<string> table) =>
        call.GetValue(table) is var path and not "" ? path : throw CommandFailure.WrongCall($"{table.Name} is empty");

    // A pattern without angles is the file's fault, and no internal error.
    private static void Resample(PatternTable table, CalibrationParams record, PatternKind kind, TableOptions options)
    {
        try
        {
            table.ApplyTo(record, kind, options);
        }
        catch (InvalidOperationException noAngles)
        {
            throw new CommandFailure(ExitCode.Negative, noAngles.Message);
        }
    }

    // Our own CSV holds all three patterns, and an edit to one that was not chosen must not pass unnoticed.
    private static bool WouldChange(PatternTable table, CalibrationParams record, PatternKind kind, TableOptions options)
    {
        CalibrationParams trial = record.DeepCopy();
        try
        {
            table.ApplyTo(trial, kind, options);
            return trial.GetPattern(kind).GetGainsDb().Zip(record.GetPattern(kind).GetGainsDb()).Any(SetReport.DifferVisibly);
        }
        catch (Exception unusable) when (unusable is DocumentFormatException or InvalidOperationException)
        {
            return table.HasRowsFor(record, kind);
        }
    }

    private CalibrationParams[] ChooseAmongRows(ParseResult call, AuxCalDocument document, PatternTable table, PatternKind kind)
    {
        List<CalibrationParams> withRows = document.Calibration.CalibrationParamsList.FindAll(record => table.HasRowsFor(record, kind));
        return withRows.Count > 0
            ? filter.Choose(call, new AuxiliaryCalibration { CalibrationParamsList = withRows }, $"the table's {SetReport.Name(kind)} part")
            : throw new CommandFailure(
                ExitCode.Negative,
                $"the table has no rows for the {SetReport.Name(kind)} pattern of any record; check its first columns, and --pattern"
            );
    }

    // Offsets come second, so that they are added to the new values.
    private PatternTable[] LoadTables(ParseResult call, Terminal terminal)
    {
        return
        [
            .. Load(_values, PatternTable.Load, PatternTable.Load),
            .. Load(_offsets, PatternTable.LoadOffsets, PatternTable.LoadOffsets),
        ];

        PatternTable[] Load(
            Option<string> option,
            Func<string, ReadLimits, PatternTable> fromFile,
            Func<Stream, ReadLimits, PatternTable> fromStream
        ) =>
            PathOf(call, option) is { } path ? [inputs.Read(call, path, terminal, fromFile, fromStream)] : [];
    }
}
