using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Editing;

/// <summary>Turns the text of a table into rows of numbers.</summary>
internal sealed class TableReader
{
    private static readonly TableColumn[] NumberColumns = Array.FindAll(Enum.GetValues<TableColumn>(), column =>
        column >= TableColumn.AngleDeg
    );
    private static readonly Dictionary<string, Swath> Swaths = ByName(Enum.GetValues<Swath>().Select(swath => (swath.ToString(), swath)));
    private static readonly Dictionary<string, Polarisation> Polarisations = ByName(
        Enum.GetValues<Polarisation>().Select(polarisation => (polarisation.ToString(), polarisation))
    );
    private static readonly Dictionary<string, PatternKind> Patterns = ByName(
        Enum.GetValues<PatternKind>()
            .SelectMany(kind => new[] { (kind.ToString().ToLowerInvariant(), kind), (PatternField.OfKind(kind).Element, kind) })
    );

    private readonly TableHeader _header;
    private readonly TableNumbers _numbers;
    private readonly string? _path;

    private TableReader(TableHeader header, TableNumbers numbers, string? path) => (_header, _numbers, _path) = (header, numbers, path);

    public static List<TableRow> Read(DelimitedText text, TableVocabulary vocabulary, string? path, out TableHeader found)
    {
        TableHeader header = found = TableHeader.Find(text, vocabulary, path);
        IEnumerable<List<Cell>> rows = text.Rows(header.Start.Line, header.Delimiter).Where(header.HoldsValues);
        header.EnsureNoSplitNumbers(rows);
        var numbers = new TableNumbers(
            rows.SelectMany(
                _ => NumberColumns,
                (row, column) => (header.CellOf(row, column), column is TableColumn.Real or TableColumn.Imaginary)
            ),
            header.Delimiter,
            path
        );
        return rows.Select(new TableReader(header, numbers, path).ReadRow).ToList() is { Count: > 0 } read
            ? read
            : throw header.Start.Refusal(path, "found no rows below the header, expected one for each angle");
    }

    private static Dictionary<string, T> ByName<T>(IEnumerable<(string, T)> entries) =>
        entries.ToDictionary(StringComparer.OrdinalIgnoreCase);

    private TableRow ReadRow(List<Cell> row)
    {
        Cell angle = _header.CellOf(row, TableColumn.AngleDeg);
        var read = new TableRow(
            (
                Name(row, TableColumn.Swath, Swaths),
                Name(row, TableColumn.Polarisation, Polarisations),
                Name(row, TableColumn.Pattern, Patterns)
            ),
            _numbers.Read(angle) is { } number && double.IsFinite(number.Value)
                ? number
                : throw angle.Refusal(_path, $"found {angle}, expected an angle in degrees"),
            Number(TableColumn.GainDb),
            Number(TableColumn.PhaseDeg) is { } degrees
                ? new TableNumber(double.DegreesToRadians(degrees.Value), double.DegreesToRadians(degrees.Slack), degrees.Cell)
                : Number(TableColumn.PhaseRad),
            Number(TableColumn.Real),
            Number(TableColumn.Imaginary)
        );
        foreach ((int index, Cell name) in _header.Unknown.TakeWhile(column => column.Index < row.Count))
        {
            StrayNames.EnsureNone(name, row[index], read, _path);
        }

        return read;

        TableNumber? Number(TableColumn column) => _numbers.Read(_header.CellOf(row, column));
    }

    private T? Name<T>(List<Cell> row, TableColumn column, Dictionary<string, T> known)
        where T : struct
    {
        Cell cell = _header.CellOf(row, column);
        return !_header.Has(column) ? null
            : known.TryGetValue(cell.Text, out T value) ? value
            : throw cell.Refusal(_path, $"found {cell}, expected one of {string.Join(", ", known.Keys)}");
    }
}
