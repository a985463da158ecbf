namespace AuxCalBinding.Features.Editing;

/// <summary>What a column says. In a table of offsets, the gain and the phase are those to add.</summary>
internal enum TableColumn
{
    Swath,
    Polarisation,
    Pattern,
    AngleDeg,
    GainDb,
    Real,
    Imaginary,
    PhaseRad,
    PhaseDeg,
}

/// <summary>The names that the columns of one kind of table may have.</summary>
internal sealed class TableVocabulary
{
    private const string FromNadir = "elevation_deg elevation_angle_deg";

    // Where a table has two names for a column, that of the earlier group counts, and the other is unknown.
    private static readonly (TableColumn, string[])[] Common =
    [
        (TableColumn.Swath, ["swath", "subswath swath_id swath_name", "beam beam_id beam_name"]),
        (TableColumn.Polarisation, ["polarisation polarization pol"]),
        (TableColumn.Pattern, ["pattern"]),
        (TableColumn.AngleDeg, ["angle_deg", FromNadir]),
    ];

    private readonly Dictionary<string, (TableColumn Column, int Rank)> _meanings;

    private TableVocabulary((TableColumn Column, string[] Groups)[] columns) =>
        _meanings = columns
            .SelectMany(entry =>
                entry.Groups.SelectMany((group, rank) => group.Split(' ').Select(name => (Key(name), (entry.Column, rank))))
            )
            .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static TableVocabulary Values { get; } =
        new([
            .. Common,
            (TableColumn.GainDb, ["gain_db"]),
            (TableColumn.Real, ["real", "re", "i"]),
            (TableColumn.Imaginary, ["imaginary imag", "im", "q"]),
            (TableColumn.PhaseRad, ["phase_rad"]),
            (TableColumn.PhaseDeg, ["phase_deg"]),
        ]);

    public static TableVocabulary Offsets { get; } =
        new([
            .. Common,
            (TableColumn.GainDb, ["offset_db", "gain_offset_db"]),
            (TableColumn.PhaseRad, ["offset_rad", "phase_offset_rad"]),
            (TableColumn.PhaseDeg, ["offset_deg", "phase_offset_deg"]),
        ]);

    public bool IsOffsets => this == Offsets;

    /// <summary>What a message calls the columns of phase, before their unit.</summary>
    public string Phase => IsOffsets ? "offset" : "phase";

    public string Expected =>
        IsOffsets
            ? "a header with offset_db, and angle_deg or elevation_deg"
            : "a header with angle_deg or elevation_deg, and gain_db or else real and imaginary";

    /// <summary>Makes one name of "Angle (deg)", "ANGLE_DEG" and "angle [°]", but for its case.</summary>
    public static string Key(string name) =>
        string.Concat(name.Replace("°", "deg", StringComparison.Ordinal).Where(char.IsLetterOrDigit))
            .Replace("degrees", "deg", StringComparison.OrdinalIgnoreCase)
            .Replace("radians", "rad", StringComparison.OrdinalIgnoreCase);

    public static bool CountsFromNadir(Cell name) =>
        FromNadir.Split(' ').Select(Key).Contains(Key(name.Text), StringComparer.OrdinalIgnoreCase);

    public TableColumn? ColumnOf(Cell name) => MeaningOf(name)?.Column;

    /// <summary>Gives what each name of a header stands for, or null for an unknown one.</summary>
    public TableColumn?[] ColumnsOf(List<Cell> names)
    {
        (TableColumn Column, int Rank)?[] meanings = [.. names.Select(MeaningOf)];
        Dictionary<TableColumn, int> best = meanings
            .OfType<(TableColumn Column, int Rank)>()
            .GroupBy(meaning => meaning.Column)
            .ToDictionary(same => same.Key, same => same.Min(meaning => meaning.Rank));

        // An i without a q is a row's number.
        if (!best.ContainsKey(TableColumn.Imaginary) && names.Exists(name => Key(name.Text) is "i" or "I"))
        {
            meanings = [.. names.Select(name => Key(name.Text) is "i" or "I" ? null : MeaningOf(name))];
        }

        return Array.ConvertAll(meanings, meaning => meaning is var (column, rank) && rank == best[column] ? column : (TableColumn?)null);
    }

    private (TableColumn Column, int Rank)? MeaningOf(Cell name) =>
        !name.IsEmpty && _meanings.TryGetValue(Key(name.Text), out var meaning) ? meaning : null;
}
