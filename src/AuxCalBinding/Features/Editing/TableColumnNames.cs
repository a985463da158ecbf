namespace AuxCalBinding.Features.Editing;

/// <summary>Recognises the column names of one kind of table: a table of values, or a table of offsets.</summary>
internal sealed class TableColumnNames
{
    private const string NadirAngleNames = "elevation_deg elevation_angle_deg";

    // Each column has groups of names in order of priority, and the names within a group are separated by spaces. If a header has names
    // from two groups for one column, the name from the earlier group is used, and the other counts as an unknown column.
    private static readonly (TableColumn, string[])[] CommonColumns =
    [
        (TableColumn.Swath, ["swath", "subswath swath_id swath_name", "beam beam_id beam_name"]),
        (TableColumn.Polarisation, ["polarisation polarization pol"]),
        (TableColumn.Pattern, ["pattern"]),
        (TableColumn.AngleDeg, ["angle_deg", NadirAngleNames]),
    ];

    private readonly Dictionary<string, Meaning> _meaningsByName = new(StringComparer.OrdinalIgnoreCase);

    private TableColumnNames((TableColumn Column, string[] NameGroups)[] columns)
    {
        foreach ((TableColumn column, string[] nameGroups) in columns)
        {
            foreach ((int rank, string names) in nameGroups.Index())
            {
                foreach (string name in names.Split(' '))
                {
                    _meaningsByName.Add(Normalise(name), new Meaning(column, rank));
                }
            }
        }
    }

    /// <summary>The names in a table whose values replace those of a pattern.</summary>
    public static TableColumnNames ForValues { get; } =
        new([
            .. CommonColumns,
            (TableColumn.GainDb, ["gain_db"]),
            (TableColumn.Real, ["real", "re", "i"]),
            (TableColumn.Imaginary, ["imaginary imag", "im", "q"]),
            (TableColumn.PhaseRad, ["phase_rad"]),
            (TableColumn.PhaseDeg, ["phase_deg"]),
        ]);

    /// <summary>The names in a table whose offsets are added to a pattern.</summary>
    public static TableColumnNames ForOffsets { get; } =
        new([
            .. CommonColumns,
            (TableColumn.GainDb, ["offset_db", "gain_offset_db"]),
            (TableColumn.PhaseRad, ["offset_rad", "phase_offset_rad"]),
            (TableColumn.PhaseDeg, ["offset_deg", "phase_offset_deg"]),
        ]);

    public bool IsForOffsets => this == ForOffsets;

    /// <summary>The name of the phase column without its suffix _rad or _deg, for messages.</summary>
    public string PhasePrefix => IsForOffsets ? "offset" : "phase";

    /// <summary>The columns that a header must have, in words for a message.</summary>
    public string HeaderDescription =>
        IsForOffsets
            ? "a header with offset_db, and angle_deg or elevation_deg"
            : "a header with angle_deg or elevation_deg, and gain_db or else real and imaginary";

    /// <summary>
    /// Removes punctuation and shortens units, so that "Angle (degrees)", "ANGLE_DEG" and "angle [°]" differ only in case afterwards.
    /// </summary>
    public static string Normalise(string name) =>
        string.Concat(name.Replace("°", "deg", StringComparison.Ordinal).Where(char.IsLetterOrDigit))
            .Replace("degrees", "deg", StringComparison.OrdinalIgnoreCase)
            .Replace("radians", "rad", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether a name is that of a column whose angles are measured from nadir.</summary>
    public static bool IsNadirAngle(TableCell name) =>
        NadirAngleNames.Split(' ').Select(Normalise).Contains(Normalise(name.Text), StringComparer.OrdinalIgnoreCase);

    /// <summary>Returns the column that a name stands for, regardless of the rest of the header, or null for an unknown name.</summary>
    public TableColumn? IdentifyColumn(TableCell name) => FindMeaning(name)?.Column;

    /// <summary>
    /// Returns the column that each name of a header stands for. An item is null if the name is unknown, or if the header has a name
    /// of higher priority for the same column.
    /// </summary>
    public TableColumn?[] IdentifyColumns(List<TableCell> names)
    {
        Meaning?[] meanings = [.. names.Select(FindMeaning)];
        Dictionary<TableColumn, int> bestRanks = meanings
            .OfType<Meaning>()
            .GroupBy(meaning => meaning.Column)
            .ToDictionary(group => group.Key, group => group.Min(meaning => meaning.Rank));
        bool hasImaginaryPart = bestRanks.ContainsKey(TableColumn.Imaginary);
        var columns = new TableColumn?[names.Count];
        for (int index = 0; index < names.Count; index++)
        {
            if (meanings[index] is not { } meaning || meaning.Rank != bestRanks[meaning.Column])
            {
                continue;
            }

            // Without an imaginary part beside it, a column named "i" holds row numbers rather than the I of I and Q.
            bool isRowNumber = !hasImaginaryPart && Normalise(names[index].Text) is "i" or "I";
            columns[index] = isRowNumber ? null : meaning.Column;
        }

        return columns;
    }

    private Meaning? FindMeaning(TableCell name) => name.IsEmpty ? null : _meaningsByName.GetValueOrDefault(Normalise(name.Text));

    /// <summary>The column that a name stands for, and the priority of that name. Rank 0 is the highest.</summary>
    private sealed record Meaning(TableColumn Column, int Rank);
}
