namespace AuxCalBinding;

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

/// <summary>The line that names a table's columns. It also settles the delimiter.</summary>
internal sealed class TableHeader
{
    private const string Expected = "a header with angle_deg and gain_db, or with angle_deg, real and imaginary";
    private const int MostTitleLines = 1000;

    private static readonly Dictionary<string, TableColumn> Columns = new(
        Enum.GetValues<TableColumn>().ToDictionary(column => column.ToString()),
        StringComparer.OrdinalIgnoreCase
    )
    {
        ["polarization"] = TableColumn.Polarisation,
        ["pol"] = TableColumn.Polarisation,
        ["imag"] = TableColumn.Imaginary,
    };

    private readonly List<Cell> _names;
    private readonly Dictionary<TableColumn, int> _indexes = [];
    private readonly string? _path;

    private TableHeader(List<Cell> names, char delimiter, string? path)
    {
        (_names, Delimiter, _path) = (names[..(names.FindLastIndex(name => !name.IsEmpty) + 1)], delimiter, path);
        foreach ((int index, Cell name) in names.Index())
        {
            if (ColumnOf(name) is { } column && !_indexes.TryAdd(column, index))
            {
                throw name.Refusal(path, $"found the column {name} twice, expected it once; remove the wrong one");
            }
        }

        EnsureClear();
    }

    public char Delimiter { get; }

    /// <summary>The header's first cell.</summary>
    public Cell Start => _names[0];

    /// <summary>The names of unknown columns. Our own CSV's index says nothing that its angle does not.</summary>
    public IEnumerable<string> IgnoredNames =>
        _names.Where(name => !name.IsEmpty && ColumnOf(name) is null && name.Text != "index").Select(name => name.Text);

    /// <summary>
    /// Finds the last line above the numbers that names the angle and a value. Whatever stands above it is a title, even one
    /// such as "gain_db against angle_deg".
    /// </summary>
    public static TableHeader Find(DelimitedText text, string? path)
    {
        (List<Cell> Names, char Delimiter)? header = null;
        for (int index = 0; index < Math.Min(text.Lines.Count, MostTitleLines); index++)
        {
            if (header is var (names, delimiter) && HasAngle(text.SplitLine(index, delimiter), names))
            {
                break;
            }

            header = ReadNames(text, index) ?? header;
        }

        return header is { } found ? new TableHeader(found.Names, found.Delimiter, path) : throw Missing(text, path);
    }

    public bool Has(TableColumn column) => _indexes.ContainsKey(column);

    /// <summary>Gives an empty cell where the row is too short or the table has no such column.</summary>
    public Cell CellOf(List<Cell> row, TableColumn column) =>
        _indexes.TryGetValue(column, out int index) && index < row.Count ? row[index] : row[0] with { Text = "" };

    /// <summary>Whether a row has a number to give. Those without are empty, hold only a note or units, or repeat the header.</summary>
    public bool HoldsValues(List<Cell> row)
    {
        // Spaces cannot show an empty cell, so in a short row they leave open which one is missing.
        int count = row.FindLastIndex(cell => !cell.IsEmpty) + 1;
        if (count > _names.Count || (Delimiter == DelimitedText.Spaces && count > 0 && count < _names.Count))
        {
            string hint = Delimiter == ',' ? "; if these are decimal commas, separate the cells with semicolons" : "";
            throw row[count - 1].Refusal(_path, $"found {Wording.Count(count, "cell")}, expected {_names.Count} as in the header{hint}");
        }

        return _indexes.Keys.Any(column => column >= TableColumn.AngleDeg && !IsLabel(CellOf(row, column), column));
    }

    // Nothing, a dash, the column's name, or the unit that the name ends in.
    private static bool IsLabel(Cell cell, TableColumn column) =>
        !cell.Text.AsSpan().ContainsAnyInRange('0', '9')
        && (
            cell.Text is "" or "-"
            || ColumnOf(cell) == column
            || (Key(cell.Text) is { Length: > 1 } unit && column.ToString().EndsWith(unit, StringComparison.OrdinalIgnoreCase))
        );

    private static (List<Cell> Names, char Delimiter)? ReadNames(DelimitedText text, int index)
    {
        foreach (char delimiter in DelimitedText.Delimiters)
        {
            List<Cell> names = text.SplitLine(index, delimiter);

            // NumPy writes its header as a comment.
            names = delimiter == DelimitedText.Spaces && names is [{ Text: "#" or "%" }, ..] ? names[1..] : names;
            TableColumn?[] columns = [.. names.Select(ColumnOf)];
            if (columns.Contains(TableColumn.AngleDeg) && (columns.Contains(TableColumn.GainDb) || columns.Contains(TableColumn.Real)))
            {
                return (names, delimiter);
            }
        }

        return null;
    }

    private static bool HasAngle(List<Cell> row, List<Cell> names) =>
        names.FindIndex(name => ColumnOf(name) == TableColumn.AngleDeg) is int angle
        && angle < row.Count
        && TableNumbers.IsNumber(row[angle]);

    // The line that speaks of an angle is the likeliest to be meant as the header.
    private static DocumentFormatException Missing(DelimitedText text, string? path)
    {
        int index = text
            .Lines.Take(MostTitleLines)
            .ToList()
            .FindLastIndex(line => line.Contains("angle", StringComparison.OrdinalIgnoreCase));
        var found = new Cell(text.Lines[Math.Max(index, 0)].Trim(), Math.Max(index, 0) + 1, 1);
        return found.Refusal(path, $"found {found}, expected {Expected}; a name must state its unit");
    }

    // So "Angle (deg)", "ANGLE_DEG" and "angle [°]" are one name.
    private static string Key(string name) =>
        string.Concat(name.Replace("°", "deg", StringComparison.Ordinal).Where(char.IsLetterOrDigit))
            .Replace("degrees", "deg", StringComparison.OrdinalIgnoreCase)
            .Replace("radians", "rad", StringComparison.OrdinalIgnoreCase);

    private static TableColumn? ColumnOf(Cell name) => Columns.TryGetValue(Key(name.Text), out TableColumn column) ? column : null;

    // Other columns are passed over, but not one that would then be missed in silence.
    private void EnsureClear()
    {
        bool hasPhase = Has(TableColumn.PhaseRad) || Has(TableColumn.PhaseDeg);
        if (Has(TableColumn.Real) != Has(TableColumn.Imaginary))
        {
            throw Start.Refusal(_path, "found only one of the columns real and imaginary, expected both or neither");
        }

        if (Has(TableColumn.PhaseRad) && Has(TableColumn.PhaseDeg))
        {
            throw Start.Refusal(_path, "found both phase_rad and phase_deg, expected one; remove the other");
        }

        int vague = _names.FindIndex(name => Key(name.Text).StartsWith("phas", StringComparison.OrdinalIgnoreCase));
        if (vague >= 0 && !hasPhase && !Has(TableColumn.Real))
        {
            throw _names[vague].Refusal(_path, $"found the column {_names[vague]}, expected phase_rad or phase_deg; rename or remove it");
        }
    }
}
