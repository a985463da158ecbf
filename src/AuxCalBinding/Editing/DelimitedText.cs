using System.Text;

namespace AuxCalBinding;

/// <summary>The lines of a table as spreadsheets and scripts save them. It knows encodings, delimiters and quotes, but no column.</summary>
internal sealed class DelimitedText
{
    /// <summary>As a delimiter, a space stands for any run of white space.</summary>
    public const char Spaces = ' ';

    private const char Quote = '"';

    private readonly string[] _lines;
    private readonly string? _path;

    public DelimitedText(ReadOnlySpan<byte> bytes, string? path)
    {
        _path = path;
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw Start.Refusal(path, "found a workbook or an archive, expected a table as text; save the sheet as CSV");
        }

        // Whatever is read of a table is ASCII but for a few signs, so the choice of a legacy code page changes no value.
        (Encoding? wide, int markLength) = EncodingSigns.Detect(bytes);
        Encoding encoding = wide ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : EncodingSigns.Find("windows-1252")!);
        _lines = encoding.GetString(bytes[markLength..]).TrimEnd('\0', '\x1A').Split(["\r\n", "\n", "\r"], StringSplitOptions.None);
    }

    public static Cell Start => new("", 1, 1);

    public static ReadOnlySpan<char> Delimiters => [',', ';', '\t', '|', Spaces];

    public IReadOnlyList<string> Lines => _lines;

    /// <summary>Splits one line on its own, so that a stray quote in a title cannot swallow the header.</summary>
    public List<Cell> SplitLine(int index, char delimiter) => Split(ref index, delimiter, spansLines: false);

    /// <summary>Gives the rows from a line on, without comment lines. A quoted cell may hold line breaks.</summary>
    public IEnumerable<List<Cell>> Rows(int firstIndex, char delimiter)
    {
        for (int index = firstIndex; index < _lines.Length; index++)
        {
            if (!IsComment(_lines[index]))
            {
                yield return Split(ref index, delimiter, spansLines: true);
            }
        }
    }

    // A spreadsheet writes a failed formula as #N/A, and a number too wide for its column as ####. Neither may be passed over.
    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#'] or ['#', ' ' or '\t', ..];

    private static bool Separates(char letter, char delimiter) => letter == delimiter || (delimiter == Spaces && letter == '\t');

    private List<Cell> Split(ref int index, char delimiter, bool spansLines)
    {
        List<Cell> cells = [];
        for (int position = 0; position <= _lines[index].Length; position++)
        {
            while (
                position < _lines[index].Length
                && _lines[index][position] is ' ' or '\t'
                && (delimiter, _lines[index][position]) != ('\t', '\t')
            )
            {
                position++;
            }

            var cell = new Cell("", index + 1, position + 1);
            string quoted = _lines[index].AsSpan(position).StartsWith(Quote) ? ReadQuoted(ref index, ref position, spansLines, cell) : "";
            int start = position;
            while (position < _lines[index].Length && !Separates(_lines[index][position], delimiter))
            {
                position++;
            }

            cells.Add(cell with { Text = (quoted + _lines[index][start..position]).Trim().Trim('\uFEFF', '\u200B') });
        }

        return cells;
    }

    private string ReadQuoted(ref int index, ref int position, bool spansLines, Cell cell)
    {
        var text = new StringBuilder();
        position++;
        while (true)
        {
            ReadOnlySpan<char> rest = _lines[index].AsSpan(position);
            int quote = rest.IndexOf(Quote);
            text.Append(quote < 0 ? rest : rest[..quote]);
            position += quote < 0 ? rest.Length : quote + 1;
            if (quote >= 0 && rest[(quote + 1)..].StartsWith(Quote))
            {
                text.Append(Quote);
                position++;
            }
            else if (quote >= 0 || !spansLines)
            {
                return text.ToString();
            }
            else
            {
                text.Append('\n');
                position = 0;
                index = index + 1 < _lines.Length ? index + 1 : throw cell.Refusal(_path, "this quote is never closed");
            }
        }
    }
}
