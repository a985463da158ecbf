namespace AuxCalBinding.Cli;

/// <summary>The options with which set changes a pattern, and the records that they then apply to.</summary>
internal sealed class PatternEdit(RecordFilter filter, Inputs inputs)
{
    private readonly Option<PatternKind?> _pattern = Parameters.Choice<PatternKind>(
        "--pattern",
        "elevation|azimuth|element",
        "The pattern that --add-db and --values change. The default is elevation."
    );
    private readonly Option<double?> _addDb = Parameters.Parsed(
        "--add-db",
        "DB",
        "Raise the gain and keep the phase. I and Q are multiplied by 10^(DB/10).",
        "a number of dB, such as 0.1 or -0.25",
        text => Parameters.ParseNumber(text) is { } number && double.IsFinite(number) ? number : (double?)null
    );
    private readonly Option<string> _values = new("--values")
    {
        Description = "Take the values from a table with angle_deg and gain_db (and perhaps phase_rad), or angle_deg, real and imaginary.",
        HelpName = "TABLE.csv",
    };

    public IEnumerable<Option> Options => [_pattern, _addDb, _values];

    public string? TablePath(ParseResult call) =>
        call.GetValue(_values) is var path and not "" ? path : throw CommandFailure.WrongCall("--values is empty");

    public bool IsAskedFor(ParseResult call)
    {
        bool isAskedFor = call.GetValue(_addDb) is not null || TablePath(call) is not null;
        return isAskedFor || call.GetValue(_pattern) is null
            ? isAskedFor
            : throw CommandFailure.WrongCall("--pattern needs --add-db or --values");
    }

    public void Apply(ParseResult call, AuxCalDocument document, CalibrationParams[] chosen, SetReport report, Terminal terminal)
    {
        PatternKind kind = call.GetValue(_pattern) ?? PatternKind.Elevation;
        PatternTable? table = LoadTable(call, terminal);
        CalibrationParams[] records = table is null ? chosen : ChooseAmongRows(call, document, table, kind);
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
            if (table is not null)
            {
                Resample(table, record, kind);
            }

            record.GetPattern(kind).AddGainDb(call.GetValue(_addDb) ?? 0);
        }

        report.NotePatterns(kind, measured, placeholders: records.Length - measured.Length, withoutRows: chosen.Length - records.Length);
        report.NoteIgnored(table?.IgnoredColumns ?? []);
        if (table is { HasPatternColumn: true } && call.GetValue(_pattern) is null)
        {
            report.NoteUnused(
                Enum.GetValues<PatternKind>().Where(other => other != kind && chosen.Any(record => WouldChange(table, record, other)))
            );
        }
    }

    // A pattern without angles is the file's fault, and no internal error.
    private static void Resample(PatternTable table, CalibrationParams record, PatternKind kind)
    {
        try
        {
            table.ApplyTo(record, kind);
        }
        catch (InvalidOperationException noAngles)
        {
            throw new CommandFailure(ExitCode.Negative, noAngles.Message);
        }
    }

    // Our own CSV holds all three patterns, and an edit to one that was not chosen must not pass unnoticed.
    private static bool WouldChange(PatternTable table, CalibrationParams record, PatternKind kind)
    {
        CalibrationParams trial = record.DeepCopy();
        try
        {
            table.ApplyTo(trial, kind);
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

    private PatternTable? LoadTable(ParseResult call, Terminal terminal) =>
        TablePath(call) switch
        {
            null => null,
            Parameters.StandardStream => PatternTable.Load(terminal.TakeInput(), inputs.Limits(call)),
            string path => PatternTable.Load(path, inputs.Limits(call)),
        };
}
