using System.Text;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Editing;

/// <summary>The lines of a table as spreadsheets and scripts save them. It knows encodings, delimiters and quotes, but no column.</summary>
internal sealed class DelimitedText
{
    /// <summary>As a delimiter, a space stands for any run of white space.</summary>
    public const char Spaces = ' ';

    private const char Quote = '"';

    // A header may stand below this many lines of title.
    private const int MostLeadingLines = 1000;

    // A cell or a parsed row takes far more memory than its text, so the limit on bytes alone does not bound a table's memory.
    // With these two limits, a table within the default limit on bytes needs less than a gigabyte.
    private const int LongestRow = 1 << 20;
    private const int BytesPerAllowedRow = 128;

    private readonly string _text;
    private readonly long _mostRows;
    private readonly string? _path;

    public DelimitedText(ReadOnlySpan<byte> bytes, ReadLimits limits, string? path)
    {
        _path = path;
        _mostRows = Math.Max(limits.MaxBytes, ReadLimits.Default.MaxBytes) / BytesPerAllowedRow;
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw Start.Refusal(path, "found a workbook or an archive, expected a table as text; save the sheet as CSV");
        }

        // Whatever is read of a table is ASCII but for a few signs, so the choice of a legacy code page changes no value.
        (Encoding? wide, int markLength) = EncodingSigns.Detect(bytes);
        Encoding encoding = wide ?? (System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : EncodingSigns.Find("windows-1252")!);
        _text = encoding.GetString(bytes[markLength..]).TrimEnd('\0', '\x1A');
        LeadingLines = ReadLeadingLines();
    }

    public static Cell Start => new("", 1, 1);

    public static ReadOnlySpan<char> Delimiters => [',', ';', '\t', '|', Spaces];

    /// <summary>The lines among which the header is looked for. There is at least one.</summary>
    public IReadOnlyList<string> LeadingLines { get; }

    /// <summary>Splits one leading line on its own, so that a stray quote in a title cannot swallow the header.</summary>
    public List<Cell> SplitLine(int index, char delimiter)
    {
        var line = new TableLineReader(LeadingLines[index], linesBefore: index);
        line.MoveNext();
        return Split(line, delimiter, spansLines: false);
    }

    /// <summary>Gives the rows from a line on, without comments and blank lines. A quoted cell may hold line breaks.</summary>
    public IEnumerable<List<Cell>> Rows(int firstIndex, char delimiter)
    {
        var line = new TableLineReader(_text);
        long count = 0;
        while (line.MoveNext())
        {
            if (line.Number <= firstIndex || IsComment(line.Text) || IsBlank(line.Text, delimiter))
            {
                continue;
            }

            count++;
            if (count > _mostRows)
            {
                throw new Cell("", line.Number, 1).Refusal(
                    _path,
                    $"found more than {_mostRows} rows, which is too many; thin the table out, "
                        + $"or raise the limit on its size, which allows one row for every {BytesPerAllowedRow} bytes"
                );
            }

            EnsureNotTooLong(line);
            yield return Split(line, delimiter, spansLines: true);
        }
    }

    private static bool IsBlank(string line, char delimiter) => !line.AsSpan().ContainsAnyExcept(delimiter, ' ', '\t');

    // A spreadsheet writes a failed formula as #N/A, and a number too wide for its column as ####. Neither may be passed over.
    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#'] or ['#', ' ' or '\t', ..];

    private static bool Separates(char letter, char delimiter) => letter == delimiter || (delimiter == Spaces && letter == '\t');

    private List<string> ReadLeadingLines()
    {
        List<string> lines = [];
        var line = new TableLineReader(_text);
        while (lines.Count < MostLeadingLines && line.MoveNext())
        {
            EnsureNotTooLong(line);
            lines.Add(line.Text);
        }

        return lines;
    }

    private void EnsureNotTooLong(TableLineReader line)
    {
        if (line.Text.Length > LongestRow)
        {
            throw new Cell("", line.Number, 1).Refusal(
                _path,
                $"found a line of {line.Text.Length} characters, expected at most {LongestRow}; a table has one line for each angle"
            );
        }
    }

    private List<Cell> Split(TableLineReader line, char delimiter, bool spansLines)
    {
        List<Cell> cells = [];
        int rowStart = line.Start;
        for (int position = 0; position <= line.Text.Length; position++)
        {
            while (position < line.Text.Length && line.Text[position] is ' ' or '\t' && (delimiter, line.Text[position]) != ('\t', '\t'))
            {
                position++;
            }

            var cell = new Cell("", line.Number, position + 1);
            string quoted = line.Text.AsSpan(position).StartsWith(Quote) ? ReadQuoted(line, ref position, spansLines, rowStart, cell) : "";
            int start = position;
            while (position < line.Text.Length && !Separates(line.Text[position], delimiter))
            {
                position++;
            }

            cells.Add(cell with { Text = (quoted + line.Text[start..position]).Trim().Trim('\uFEFF', '\u200B') });
        }

        return cells;
    }

    private string ReadQuoted(TableLineReader line, ref int position, bool spansLines, int rowStart, Cell cell)
    {
        var text = new StringBuilder();
        position++;
        while (true)
        {
            ReadOnlySpan<char> rest = line.Text.AsSpan(position);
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
                ContinueRow(line, rowStart, cell);
            }
        }
    }

    private void ContinueRow(TableLineReader line, int rowStart, Cell quoted)
    {
        if (!line.MoveNext())
        {
            throw quoted.Refusal(_path, "this quote is never closed");
        }

        if (line.Start + line.Text.Length - rowStart > LongestRow)
        {
            throw quoted.Refusal(_path, $"this quote makes its row longer than {LongestRow} characters; it may never be closed");
        }
    }
}
