using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Editing;

/// <summary>The line that names a table's columns. It also settles the delimiter.</summary>
internal sealed class TableHeader
{
    private readonly List<Cell> _names;
    private readonly Dictionary<TableColumn, int> _indexes = [];
    private readonly TableVocabulary _vocabulary;
    private readonly string? _path;

    private TableHeader(List<Cell> names, char delimiter, TableVocabulary vocabulary, string? path)
    {
        (_names, Delimiter, _vocabulary, _path) = (names[..(names.FindLastIndex(name => !name.IsEmpty) + 1)], delimiter, vocabulary, path);
        foreach ((int index, TableColumn? meaning) in vocabulary.ColumnsOf(_names).Index())
        {
            if (meaning is { } column && !_indexes.TryAdd(column, index))
            {
                throw names[index].Refusal(path, $"found the column {names[index]} twice, expected it once; remove the wrong one");
            }
        }

        Unknown = [.. _names.Index().Where(name => !_indexes.ContainsValue(name.Index))];
        EnsureClear();
    }

    public char Delimiter { get; }

    /// <summary>The header's first cell.</summary>
    public Cell Start => _names[0];

    /// <summary>The columns that mean nothing here.</summary>
    public (int Index, Cell Name)[] Unknown { get; }

    /// <summary>The names of unknown columns. Our own CSV's index says nothing that its angle does not.</summary>
    public IEnumerable<string> IgnoredNames => Unknown.Select(column => column.Name.Text).Where(name => name is not ("" or "index"));

    /// <summary>The name of the angles' column, if they count from nadir.</summary>
    public Cell? FromNadir => _names[_indexes[TableColumn.AngleDeg]] is var name && TableVocabulary.CountsFromNadir(name) ? name : null;

    /// <summary>
    /// Finds the last line above the numbers that names the angle and a value. Whatever stands above it is a title, even one
    /// such as "gain_db against angle_deg".
    /// </summary>
    public static TableHeader Find(DelimitedText text, TableVocabulary vocabulary, string? path)
    {
        (List<Cell> Names, char Delimiter)? header = null;
        int angleIndex = 0;
        for (int index = 0; index < text.LeadingLines.Count; index++)
        {
            if (header is var (_, delimiter) && HasNumberAt(text.SplitLine(index, delimiter), angleIndex))
            {
                break;
            }

            if (ReadNames(text, index, vocabulary) is { } candidate)
            {
                header = candidate;
                angleIndex = Array.IndexOf(vocabulary.ColumnsOf(candidate.Names), TableColumn.AngleDeg);
            }
        }

        return header is { } found
            ? new TableHeader(found.Names, found.Delimiter, vocabulary, path)
            : throw Missing(text, vocabulary, path);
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

    /// <summary>Decimal commas give a row no cell too many if their digits fall into a spare column.</summary>
    public void EnsureNoSplitNumbers(IEnumerable<List<Cell>> rows)
    {
        TableColumn[] numeric = [.. _indexes.Keys.Where(column => column >= TableColumn.AngleDeg)];
        int spare = numeric.Max(column => _indexes[column]) + 1;
        if (Delimiter != ',' || spare >= _names.Count || _indexes.ContainsValue(spare) || _names[spare].Text is "index" or "i")
        {
            return;
        }

        Cell[] cells = [.. rows.Where(row => spare < row.Count && !row[spare].IsEmpty).Select(row => row[spare])];
        bool areWhole = rows.All(row => numeric.All(column => AreDigits(CellOf(row, column).Text.TrimStart('+', '-'))));
        if (areWhole && Array.FindIndex(cells, cell => AreDigits(cell.Text)) is >= 0 and int first)
        {
            throw cells[first]
                .Refusal(
                    _path,
                    $"found {cells[first]} after whole numbers only, so it may be their decimals; "
                        + "separate the cells with semicolons, or write the numbers with a point"
                );
        }

        static bool AreDigits(string text) => text.All(char.IsAsciiDigit);
    }

    // Nothing, a dash, the column's name, or the unit that the name ends in.
    private bool IsLabel(Cell cell, TableColumn column) =>
        !cell.Text.AsSpan().ContainsAnyInRange('0', '9')
        && (
            cell.Text is "" or "-"
            || _vocabulary.ColumnOf(cell) == column
            || (
                TableVocabulary.Key(cell.Text) is { Length: > 1 } unit
                && column.ToString().EndsWith(unit, StringComparison.OrdinalIgnoreCase)
            )
        );

    private static (List<Cell> Names, char Delimiter)? ReadNames(DelimitedText text, int index, TableVocabulary vocabulary)
    {
        foreach (char delimiter in DelimitedText.Delimiters)
        {
            List<Cell> names = text.SplitLine(index, delimiter);

            // NumPy writes its header as a comment.
            names = delimiter == DelimitedText.Spaces && names is [{ Text: "#" or "%" }, ..] ? names[1..] : names;
            TableColumn?[] columns = vocabulary.ColumnsOf(names);
            if (columns.Contains(TableColumn.AngleDeg) && (columns.Contains(TableColumn.GainDb) || columns.Contains(TableColumn.Real)))
            {
                return (names, delimiter);
            }
        }

        return null;
    }

    private static bool HasNumberAt(List<Cell> row, int index) => index < row.Count && TableNumbers.IsNumber(row[index]);

    // The line that speaks of an angle is the likeliest to be meant as the header.
    private static DocumentFormatException Missing(DelimitedText text, TableVocabulary vocabulary, string? path)
    {
        int index = text
            .LeadingLines.ToList()
            .FindLastIndex(line =>
                line.Contains("angle", StringComparison.OrdinalIgnoreCase)
                || line.Contains("elevation_", StringComparison.OrdinalIgnoreCase)
            );
        var found = new Cell(text.LeadingLines[Math.Max(index, 0)].Trim(), Math.Max(index, 0) + 1, 1);
        TableVocabulary other = vocabulary.IsOffsets ? TableVocabulary.Values : TableVocabulary.Offsets;
        string otherKind = other.IsOffsets ? "offsets, which are added to a pattern" : "values, which replace a pattern";
        string hint = ReadNames(text, Math.Max(index, 0), other) is null ? "a name must state its unit" : $"this is a table of {otherKind}";
        return found.Refusal(path, $"found {found}, expected {vocabulary.Expected}; {hint}");
    }

    // Other columns are passed over, but not one that would then be missed in silence.
    private void EnsureClear()
    {
        string phase = _vocabulary.Phase;
        bool hasPhase = Has(TableColumn.PhaseRad) || Has(TableColumn.PhaseDeg);
        if (Has(TableColumn.Real) != Has(TableColumn.Imaginary))
        {
            throw Start.Refusal(_path, "found only one of the columns real and imaginary, expected both or neither");
        }

        if (Has(TableColumn.PhaseRad) && Has(TableColumn.PhaseDeg))
        {
            throw Start.Refusal(_path, $"found both {phase}_rad and {phase}_deg, expected one; remove the other");
        }

        int vague = _names.FindIndex(name => TableVocabulary.Key(name.Text).StartsWith("phas", StringComparison.OrdinalIgnoreCase));
        if (vague >= 0 && !hasPhase && !Has(TableColumn.Real))
        {
            throw _names[vague]
                .Refusal(_path, $"found the column {_names[vague]}, expected {phase}_rad or {phase}_deg; rename or remove it");
        }
    }
}
