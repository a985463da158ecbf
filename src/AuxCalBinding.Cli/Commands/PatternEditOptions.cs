using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Reports;
using AuxCalBinding.Cli.Terminals;

namespace AuxCalBinding.Cli.Commands;

/// <summary>The options with which <c>auxcal set</c> changes an antenna pattern, and the edit that they describe.</summary>
internal sealed class PatternEditOptions(RecordFilterOptions filter, CommandInputs inputs)
{
    private readonly Option<PatternKind?> _pattern = ParameterFactory.EnumOption<PatternKind>(
        "--pattern",
        "elevation|azimuth|element",
        "The pattern that --add-db, --offsets and --values change. The default is elevation."
    );
    private readonly Option<double?> _addDb = ParameterFactory.FiniteNumberOption(
        "--add-db",
        "DB",
        "Raise the gain and keep the phase. I and Q are multiplied by 10^(DB/10).",
        "a number of dB, such as 0.1 or -0.25"
    );
    private readonly Option<string> _values = ParameterFactory.TextOption(
        "--values",
        "TABLE.csv",
        "Take the values from a table with angle_deg and gain_db (and perhaps phase_rad), or angle_deg, real and imaginary."
    );
    private readonly Option<string> _offsets = ParameterFactory.TextOption(
        "--offsets",
        "TABLE.csv",
        "Add a curve from a table with angle_deg and offset_db (and perhaps offset_rad). It need only cover the nominal beam."
    );
    private readonly RollOptions _roll = new(inputs);

    public IEnumerable<Option> Options => [_pattern, _addDb, _offsets, _values, .. _roll.Options];

    /// <summary>Returns the paths given to <c>--values</c> and <c>--offsets</c>.</summary>
    public string[] GetTablePaths(ParseResult parseResult) =>
        [.. new[] { GetTablePath(parseResult, _values), GetTablePath(parseResult, _offsets) }.OfType<string>()];

    /// <summary>Whether any option asks for a change to a pattern.</summary>
    public bool IsRequested(ParseResult parseResult) => GetTablePaths(parseResult).Length > 0 || parseResult.GetValue(_addDb) is not null;

    /// <summary>Fails with a usage error if the options do not fit together.</summary>
    public void Validate(ParseResult parseResult)
    {
        _roll.Validate(parseResult, hasTable: GetTablePaths(parseResult).Length > 0);
        if (!IsRequested(parseResult) && parseResult.GetValue(_pattern) is not null)
        {
            throw CommandException.UsageError("--pattern needs --add-db, --offsets or --values");
        }
    }

    /// <summary>
    /// Edits the pattern of each selected record: first <c>--values</c>, then <c>--offsets</c>, then <c>--add-db</c>. Placeholder
    /// patterns are left unchanged, and so are records for which the tables have no rows.
    /// </summary>
    public void Apply(ParseResult parseResult, AuxCalDocument document, CalibrationParams[] selected, SetReport report, Terminal terminal)
    {
        PatternKind kind = parseResult.GetValue(_pattern) ?? PatternKind.Elevation;
        PatternTable[] tables = LoadTables(parseResult, terminal);
        TableOptions tableOptions = _roll.Load(parseResult);
        CalibrationParams[] records = selected;
        if (tables.Length > 0)
        {
            records = [.. tables.SelectMany(table => SelectRecordsWithRows(parseResult, document, table, kind)).Distinct()];
        }

        CalibrationParams[] editable = Array.FindAll(records, record => !record.GetPattern(kind).IsPlaceholder);
        if (editable.Length == 0)
        {
            throw new CommandException(
                ExitCode.NegativeResult,
                $"the {SetReport.GetPatternName(kind)} pattern of every chosen record is a placeholder, which has no gain to change"
            );
        }

        foreach (CalibrationParams record in editable)
        {
            foreach (PatternTable table in tables.Where(table => table.HasRowsFor(record, kind)))
            {
                ApplyTable(table, record, kind, tableOptions with { OnWarning = report.Findings.Add });
            }

            record.GetPattern(kind).AddGainDb(parseResult.GetValue(_addDb) ?? 0);
        }

        IEnumerable<CalibrationParams> placedByRoll = editable.Where(record =>
            tables.Any(table => table.CountsFromNadir && table.HasRowsFor(record, kind))
        );
        RollOptions.ReportRollUsed(tableOptions, [.. placedByRoll.Select(record => record.Swath).Distinct()], report);
        report.RecordPatternEdit(
            kind,
            editable,
            placeholderCount: records.Length - editable.Length,
            countWithoutRows: selected.Length - records.Length
        );
        report.NoteIgnoredColumns([.. tables.SelectMany(table => table.IgnoredColumns)]);

        // With --swath or --polarisation, the user expects some rows to go unused.
        if (!filter.IsGiven(parseResult))
        {
            report.WarnAboutUnmatchedRows([.. tables.SelectMany(table => table.FindUnmatched(document.Calibration)).Distinct()]);
        }

        // A CSV from 'auxcal convert' holds all three patterns. Without --pattern only the elevation rows are applied, so the user is
        // warned if the rows of another pattern have been edited too.
        foreach (PatternTable table in tables.Where(table => table.HasPatternColumn && parseResult.GetValue(_pattern) is null))
        {
            IEnumerable<PatternKind> otherEditedKinds = Enum.GetValues<PatternKind>()
                .Where(other => other != kind && selected.Any(record => WouldChange(table, record, other, tableOptions)));
            report.WarnAboutUnusedPatterns(otherEditedKinds);
        }
    }

    private static string? GetTablePath(ParseResult parseResult, Option<string> option)
    {
        string? path = parseResult.GetValue(option);
        if (path == "")
        {
            throw CommandException.UsageError($"{option.Name} is empty");
        }

        return path;
    }

    // The library throws InvalidOperationException for a pattern without usable angles. That is an error in the user's file, so it must
    // not be reported as an internal error.
    private static void ApplyTable(PatternTable table, CalibrationParams record, PatternKind kind, TableOptions options)
    {
        try
        {
            table.ApplyTo(record, kind, options);
        }
        catch (InvalidOperationException noAngles)
        {
            throw new CommandException(ExitCode.NegativeResult, noAngles.Message);
        }
    }

    // Tries the table on a copy of the record. Rows that cannot be applied count as a change.
    private static bool WouldChange(PatternTable table, CalibrationParams record, PatternKind kind, TableOptions options)
    {
        CalibrationParams copy = record.DeepCopy();
        try
        {
            table.ApplyTo(copy, kind, options);
            return copy.GetPattern(kind).GetGainsDb().Zip(record.GetPattern(kind).GetGainsDb()).Any(SetReport.DifferByMoreThanRounding);
        }
        catch (Exception unusable) when (unusable is DocumentFormatException or InvalidOperationException)
        {
            return table.HasRowsFor(record, kind);
        }
    }

    private CalibrationParams[] SelectRecordsWithRows(
        ParseResult parseResult,
        AuxCalDocument document,
        PatternTable table,
        PatternKind kind
    )
    {
        List<CalibrationParams> recordsWithRows = document.Calibration.CalibrationParamsList.FindAll(record =>
            table.HasRowsFor(record, kind)
        );
        string patternName = SetReport.GetPatternName(kind);
        if (recordsWithRows.Count == 0)
        {
            throw new CommandException(
                ExitCode.NegativeResult,
                $"the table has no rows for the {patternName} pattern of any record; check its first columns, and --pattern"
            );
        }

        var candidates = new AuxiliaryCalibration { CalibrationParamsList = recordsWithRows };
        return filter.SelectRecords(parseResult, candidates, $"the table's {patternName} part");
    }

    // The offsets come second, so that they are added to the new values.
    private PatternTable[] LoadTables(ParseResult parseResult, Terminal terminal)
    {
        List<PatternTable> tables = [];
        if (GetTablePath(parseResult, _values) is { } valuesPath)
        {
            tables.Add(inputs.Read(parseResult, valuesPath, terminal, PatternTable.Load, PatternTable.Load));
        }

        if (GetTablePath(parseResult, _offsets) is { } offsetsPath)
        {
            tables.Add(inputs.Read(parseResult, offsetsPath, terminal, PatternTable.LoadOffsets, PatternTable.LoadOffsets));
        }

        return [.. tables];
    }
}
