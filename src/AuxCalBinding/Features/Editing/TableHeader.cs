using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Editing;

/// <summary>The header line of a table. It knows which column has which meaning, and checks that rows fit those columns.</summary>
internal sealed class TableHeader
{
    private readonly List<TableCell> _names;
    private readonly Dictionary<TableColumn, int> _columnIndexes = [];
    private readonly TableColumnNames _columnNames;
    private readonly string? _path;

    /// <param name="names">The cells of the header line. One of them must name the angle column.</param>
    /// <param name="delimiter">The character that separates the cells.</param>
    /// <param name="columnNames">The names that this kind of table may use.</param>
    /// <param name="path">The table's file, for messages.</param>
    /// <exception cref="DocumentFormatException">The columns are ambiguous.</exception>
    public TableHeader(List<TableCell> names, char delimiter, TableColumnNames columnNames, string? path)
    {
        _names = names[..CountWithoutTrailingEmptyCells(names)];
        _columnNames = columnNames;
        _path = path;
        Delimiter = delimiter;
        foreach ((int index, TableColumn? column) in columnNames.IdentifyColumns(_names).Index())
        {
            if (column is null)
            {
                continue;
            }

            bool isFirst = _columnIndexes.TryAdd(column.Value, index);
            if (!isFirst)
            {
                throw names[index].CreateException(path, $"found the column {names[index]} twice, expected it once; remove the wrong one");
            }
        }

        UnknownColumns = [.. _names.Index().Where(name => !_columnIndexes.ContainsValue(name.Index))];
        EnsureColumnsAreUnambiguous();
    }

    public char Delimiter { get; }

    public TableCell FirstCell => _names[0];

    /// <summary>The columns whose names were not recognised, from left to right.</summary>
    public (int Index, TableCell Name)[] UnknownColumns { get; }

    /// <summary>
    /// The names of the unknown columns to report to the user. The column "index", which <see cref="AuxCalCsv"/> writes, is left out,
    /// because it adds nothing to the angle.
    /// </summary>
    public IEnumerable<string> IgnoredNames => UnknownColumns.Select(column => column.Name.Text).Where(name => name is not ("" or "index"));

    /// <summary>The name of the angle column if the angles are measured from nadir, or null if from the pattern's centre.</summary>
    public TableCell? NadirAngleName
    {
        get
        {
            TableCell name = _names[_columnIndexes[TableColumn.AngleDeg]];
            return TableColumnNames.IsNadirAngle(name) ? name : null;
        }
    }

    public bool Has(TableColumn column) => _columnIndexes.ContainsKey(column);

    /// <summary>Returns a row's cell in a column, or an empty cell if the row is too short or the table has no such column.</summary>
    public TableCell GetCell(List<TableCell> row, TableColumn column) =>
        _columnIndexes.TryGetValue(column, out int index) && index < row.Count ? row[index] : row[0] with { Text = "" };

    /// <summary>Throws if a row has more cells than the header, or has fewer in a table whose cells are separated by white space.</summary>
    public void EnsureCellCountFits(List<TableCell> row)
    {
        int count = CountWithoutTrailingEmptyCells(row);

        // White space cannot mark an empty cell, so it is impossible to tell which cell a short row lacks.
        bool isAmbiguouslyShort = Delimiter == DelimitedTextReader.WhiteSpaceDelimiter && count > 0 && count < _names.Count;
        if (count > _names.Count || isAmbiguouslyShort)
        {
            string hint = Delimiter == ',' ? "; if these are decimal commas, separate the cells with semicolons" : "";
            string message = $"found {MessageText.FormatCount(count, "cell")}, expected {_names.Count} as in the header{hint}";
            throw row[count - 1].CreateException(_path, message);
        }
    }

    /// <summary>Whether a row holds data. The other rows are empty, hold only a note or units, or repeat the header.</summary>
    public bool IsDataRow(List<TableCell> row) =>
        _columnIndexes.Keys.Any(column => column.IsNumeric() && !IsBlankOrLabel(GetCell(row, column), column));

    /// <summary>
    /// Throws if a comma-separated table seems to use decimal commas too. That usually gives a row too many cells, but not if an unknown
    /// column follows the last number and takes its decimals. The sign is that all numbers are whole and that column holds digits.
    /// </summary>
    public void EnsureNoHiddenDecimalCommas(IEnumerable<List<TableCell>> rows)
    {
        TableColumn[] numericColumns = [.. _columnIndexes.Keys.Where(column => column.IsNumeric())];
        int nextIndex = numericColumns.Max(column => _columnIndexes[column]) + 1;
        bool isUnknownColumn = nextIndex < _names.Count && !_columnIndexes.ContainsValue(nextIndex);

        // A column of row numbers is expected to hold digits.
        if (Delimiter != ',' || !isUnknownColumn || _names[nextIndex].Text is "index" or "i")
        {
            return;
        }

        TableCell[] nextCells = [.. rows.Where(row => nextIndex < row.Count && !row[nextIndex].IsEmpty).Select(row => row[nextIndex])];
        bool areAllWhole = rows.All(row => numericColumns.All(column => IsAllDigits(GetCell(row, column).Text.TrimStart('+', '-'))));
        int suspectIndex = Array.FindIndex(nextCells, cell => IsAllDigits(cell.Text));
        if (areAllWhole && suspectIndex >= 0)
        {
            TableCell suspect = nextCells[suspectIndex];
            throw suspect.CreateException(
                _path,
                $"found {suspect} after whole numbers only, so it may be their decimals; "
                    + "separate the cells with semicolons, or write the numbers with a point"
            );
        }
    }

    private static int CountWithoutTrailingEmptyCells(List<TableCell> cells) => cells.FindLastIndex(cell => !cell.IsEmpty) + 1;

    private static bool IsAllDigits(string text) => text.All(char.IsAsciiDigit);

    /// <summary>Whether a cell is empty, or holds only a dash, the name of its column or the column's unit.</summary>
    private bool IsBlankOrLabel(TableCell cell, TableColumn column)
    {
        if (cell.Text.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        if (cell.Text is "" or "-" || _columnNames.IdentifyColumn(cell) == column)
        {
            return true;
        }

        // The name of a TableColumn member ends in its unit: Deg, Db or Rad.
        string unit = TableColumnNames.Normalise(cell.Text);
        return unit.Length > 1 && column.ToString().EndsWith(unit, StringComparison.OrdinalIgnoreCase);
    }

    private void EnsureColumnsAreUnambiguous()
    {
        string prefix = _columnNames.PhasePrefix;
        if (Has(TableColumn.Real) != Has(TableColumn.Imaginary))
        {
            throw FirstCell.CreateException(_path, "found only one of the columns real and imaginary, expected both or neither");
        }

        if (Has(TableColumn.PhaseRad) && Has(TableColumn.PhaseDeg))
        {
            throw FirstCell.CreateException(_path, $"found both {prefix}_rad and {prefix}_deg, expected one; remove the other");
        }

        // Unknown columns are normally ignored, but ignoring one such as "phase", which lacks a unit, would silently lose the phase.
        bool hasPhase = Has(TableColumn.PhaseRad) || Has(TableColumn.PhaseDeg) || Has(TableColumn.Real);
        int index = _names.FindIndex(name => TableColumnNames.Normalise(name.Text).StartsWith("phas", StringComparison.OrdinalIgnoreCase));
        if (index >= 0 && !hasPhase)
        {
            TableCell name = _names[index];
            throw name.CreateException(_path, $"found the column {name}, expected {prefix}_rad or {prefix}_deg; rename or remove it");
        }
    }
}
