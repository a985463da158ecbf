using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Editing;

/// <summary>Parses the lines below the header of a table into <see cref="TableRow"/> objects.</summary>
internal sealed class TableReader
{
    private static readonly TableColumn[] NumericColumns = Array.FindAll(Enum.GetValues<TableColumn>(), column => column.IsNumeric());
    private static readonly Dictionary<string, Swath> SwathsByName = IndexByName<Swath>();
    private static readonly Dictionary<string, Polarisation> PolarisationsByName = IndexByName<Polarisation>();
    private static readonly Dictionary<string, PatternKind> PatternKindsByName = IndexPatternKinds();

    private readonly TableHeader _header;
    private readonly TableNumberParser _numberParser;
    private readonly string? _path;

    private TableReader(TableHeader header, TableNumberParser numberParser, string? path)
    {
        _header = header;
        _numberParser = numberParser;
        _path = path;
    }

    /// <summary>Reads all rows that hold data. There is at least one.</summary>
    /// <exception cref="DocumentFormatException">There are no rows, or one is malformed or ambiguous.</exception>
    public static List<TableRow> ReadRows(DelimitedTextReader text, TableHeader header, string? path)
    {
        // This sequence is enumerated several times on purpose, since keeping all cells would take far more memory.
        IEnumerable<List<TableCell>> dataRows = EnumerateDataRows(text, header);
        header.EnsureNoHiddenDecimalCommas(dataRows);
        IEnumerable<(TableCell Cell, bool MayBeLarge)> numericCells =
            from row in dataRows
            from column in NumericColumns
            select (header.GetCell(row, column), column is TableColumn.Real or TableColumn.Imaginary);
        var reader = new TableReader(header, new TableNumberParser(numericCells, header.Delimiter, path), path);
        List<TableRow> rows = [.. dataRows.Select(reader.ParseRow)];
        if (rows.Count == 0)
        {
            throw header.FirstCell.CreateException(path, "found no rows below the header, expected one for each angle");
        }

        return rows;
    }

    private static IEnumerable<List<TableCell>> EnumerateDataRows(DelimitedTextReader text, TableHeader header)
    {
        foreach (List<TableCell> row in text.ReadRows(linesToSkip: header.FirstCell.Line, header.Delimiter))
        {
            header.EnsureCellCountFits(row);
            if (header.IsDataRow(row))
            {
                yield return row;
            }
        }
    }

    private static Dictionary<string, T> IndexByName<T>()
        where T : struct, Enum => Enum.GetValues<T>().ToDictionary(value => value.ToString(), StringComparer.OrdinalIgnoreCase);

    /// <summary>Indexes each kind of pattern by its short name, such as "azimuth", and by the name of its XML element.</summary>
    private static Dictionary<string, PatternKind> IndexPatternKinds()
    {
        Dictionary<string, PatternKind> kinds = new(StringComparer.OrdinalIgnoreCase);
        foreach (PatternKind kind in Enum.GetValues<PatternKind>())
        {
            kinds.Add(kind.ToString().ToLowerInvariant(), kind);
            kinds.Add(PatternField.FromKind(kind).ElementName, kind);
        }

        return kinds;
    }

    private TableRow ParseRow(List<TableCell> cells)
    {
        var key = new TableKey(
            ParseName(cells, TableColumn.Swath, SwathsByName),
            ParseName(cells, TableColumn.Polarisation, PolarisationsByName),
            ParseName(cells, TableColumn.Pattern, PatternKindsByName)
        );
        var row = new TableRow(
            key,
            ParseAngle(cells),
            ParseNumber(cells, TableColumn.GainDb),
            ParsePhaseInRadians(cells),
            ParseNumber(cells, TableColumn.Real),
            ParseNumber(cells, TableColumn.Imaginary)
        );
        foreach ((int index, TableCell name) in _header.UnknownColumns.TakeWhile(column => column.Index < cells.Count))
        {
            UnknownColumnGuard.EnsureCellAgreesWithKey(name, cells[index], key, _path);
        }

        return row;
    }

    private TableNumber? ParseNumber(List<TableCell> cells, TableColumn column) => _numberParser.Parse(_header.GetCell(cells, column));

    private TableNumber ParseAngle(List<TableCell> cells)
    {
        TableCell cell = _header.GetCell(cells, TableColumn.AngleDeg);
        if (_numberParser.Parse(cell) is not { } angle || !double.IsFinite(angle.Value))
        {
            throw cell.CreateException(_path, $"found {cell}, expected an angle in degrees");
        }

        return angle;
    }

    private TableNumber? ParsePhaseInRadians(List<TableCell> cells)
    {
        if (ParseNumber(cells, TableColumn.PhaseDeg) is { } degrees)
        {
            return new TableNumber(double.DegreesToRadians(degrees.Value), double.DegreesToRadians(degrees.RoundingError), degrees.Cell);
        }

        return ParseNumber(cells, TableColumn.PhaseRad);
    }

    /// <summary>Parses the swath, polarisation or kind of pattern of a row, or returns null if the table has no such column.</summary>
    private T? ParseName<T>(List<TableCell> cells, TableColumn column, Dictionary<string, T> valuesByName)
        where T : struct
    {
        if (!_header.Has(column))
        {
            return null;
        }

        TableCell cell = _header.GetCell(cells, column);
        if (!valuesByName.TryGetValue(cell.Text, out T value))
        {
            throw cell.CreateException(_path, $"found {cell}, expected one of {string.Join(", ", valuesByName.Keys)}");
        }

        return value;
    }
}
