using System.Text;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Editing;

/// <summary>
/// Splits CSV and similar text, as spreadsheets and scripts save it, into rows of cells. It handles encodings, delimiters, quotes and
/// comments, and knows nothing about the meaning of the columns.
/// </summary>
internal sealed class DelimitedTextReader
{
    /// <summary>The delimiter that stands for any run of spaces and tabs.</summary>
    public const char WhiteSpaceDelimiter = ' ';

    private const char Quote = '"';
    private const char DosEndOfFile = '\x1A';
    private const char ByteOrderMark = '\uFEFF';
    private const char ZeroWidthSpace = '\u200B';

    // Title lines may precede the header, which is searched for in this many lines.
    private const int MaxLeadingLines = 1000;

    // A cell or a parsed row takes far more memory than its text, so the limit on bytes alone does not bound a table's memory.
    // With these two limits, a table within the default limit on bytes needs less than a gigabyte.
    private const int MaxRowLength = 1 << 20;
    private const int BytesPerAllowedRow = 128;

    private readonly string _text;
    private readonly long _maxRows;
    private readonly string? _path;

    /// <exception cref="DocumentFormatException">The bytes are a workbook or an archive, or a leading line is too long.</exception>
    public DelimitedTextReader(ReadOnlySpan<byte> bytes, ReadLimits limits, string? path)
    {
        _path = path;
        _maxRows = Math.Max(limits.MaxBytes, ReadLimits.Default.MaxBytes) / BytesPerAllowedRow;
        if (bytes.StartsWith(ZipSignature) || bytes.StartsWith(XlsSignature))
        {
            throw TableCell
                .AtStartOfLine(1)
                .CreateException(path, "found a workbook or an archive, expected a table as text; save the sheet as CSV");
        }

        _text = Decode(bytes).TrimEnd('\0', DosEndOfFile);
        LeadingLines = ReadLeadingLines();
    }

    /// <summary>The supported delimiters, in the order in which they are tried.</summary>
    public static ReadOnlySpan<char> Delimiters => [',', ';', '\t', '|', WhiteSpaceDelimiter];

    /// <summary>The first lines of the text, in which the header is searched for. There is at least one.</summary>
    public IReadOnlyList<string> LeadingLines { get; }

    // Workbooks in the formats .xlsx and .ods are zips.
    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    /// <summary>
    /// Splits one of the <see cref="LeadingLines"/> into cells. An unclosed quote ends with the line, so that a stray quote in a title
    /// cannot swallow the header.
    /// </summary>
    public List<TableCell> SplitLeadingLine(int index, char delimiter)
    {
        var line = new TableLineReader(LeadingLines[index], linesBefore: index);
        line.MoveNext();
        return SplitRow(line, delimiter, allowMultilineCells: false);
    }

    /// <summary>
    /// Reads the rows that follow the first <paramref name="linesToSkip"/> lines, without comments and blank lines. A quoted cell may
    /// contain line breaks. Each enumeration reads the text again, so the cells of a large table are never all in memory.
    /// </summary>
    public IEnumerable<List<TableCell>> ReadRows(int linesToSkip, char delimiter)
    {
        var line = new TableLineReader(_text);
        long rowCount = 0;
        while (line.MoveNext())
        {
            if (line.Number <= linesToSkip || IsComment(line.Text) || IsBlank(line.Text, delimiter))
            {
                continue;
            }

            rowCount++;
            if (rowCount > _maxRows)
            {
                string message =
                    $"found more than {_maxRows} rows, which is too many; thin the table out, "
                    + $"or raise the limit on its size, which allows one row for every {BytesPerAllowedRow} bytes";
                throw TableCell.AtStartOfLine(line.Number).CreateException(_path, message);
            }

            EnsureNotTooLong(line);
            yield return SplitRow(line, delimiter, allowMultilineCells: true);
        }
    }

    private static string Decode(ReadOnlySpan<byte> bytes)
    {
        (Encoding? encoding, int byteOrderMarkLength) = EncodingDetector.Detect(bytes);

        // Column names and numbers are ASCII apart from a few symbols, so guessing the wrong legacy code page changes no value.
        encoding ??= System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : EncodingDetector.FindByName("windows-1252")!;
        return encoding.GetString(bytes[byteOrderMarkLength..]);
    }

    private static bool IsBlank(string line, char delimiter) => !line.AsSpan().ContainsAnyExcept(delimiter, ' ', '\t');

    // The # of a comment must stand alone. A spreadsheet writes a failed formula as #N/A, and a number that is too wide for its column
    // as ####, and such rows must be reported rather than skipped.
    private static bool IsComment(string line) => line.AsSpan().TrimStart() is ['#'] or ['#', ' ' or '\t', ..];

    private static bool IsDelimiter(char character, char delimiter) =>
        character == delimiter || (delimiter == WhiteSpaceDelimiter && character == '\t');

    private static bool IsPadding(char character, char delimiter) => character == ' ' || (character == '\t' && delimiter != '\t');

    private List<string> ReadLeadingLines()
    {
        List<string> lines = [];
        var line = new TableLineReader(_text);
        while (lines.Count < MaxLeadingLines && line.MoveNext())
        {
            EnsureNotTooLong(line);
            lines.Add(line.Text);
        }

        return lines;
    }

    private void EnsureNotTooLong(TableLineReader line)
    {
        if (line.Text.Length > MaxRowLength)
        {
            string message =
                $"found a line of {line.Text.Length} characters, expected at most {MaxRowLength}; a table has one line for each angle";
            throw TableCell.AtStartOfLine(line.Number).CreateException(_path, message);
        }
    }

    /// <summary>Splits the row that begins on the current line. A cell of several lines moves <paramref name="line"/> forward.</summary>
    private List<TableCell> SplitRow(TableLineReader line, char delimiter, bool allowMultilineCells)
    {
        List<TableCell> cells = [];
        int rowStart = line.Start;

        // Each iteration reads one cell, and the increment steps over the delimiter that follows it.
        for (int position = 0; position <= line.Text.Length; position++)
        {
            while (position < line.Text.Length && IsPadding(line.Text[position], delimiter))
            {
                position++;
            }

            var cell = new TableCell("", line.Number, position + 1);
            string quotedText = "";
            if (line.Text.AsSpan(position).StartsWith(Quote))
            {
                quotedText = ReadQuotedText(line, ref position, allowMultilineCells, rowStart, cell);
            }

            int unquotedStart = position;
            while (position < line.Text.Length && !IsDelimiter(line.Text[position], delimiter))
            {
                position++;
            }

            string text = quotedText + line.Text[unquotedStart..position];
            cells.Add(cell with { Text = text.Trim().Trim(ByteOrderMark, ZeroWidthSpace) });
        }

        return cells;
    }

    /// <summary>Reads from the opening quote at <paramref name="position"/>, and leaves the position after the closing quote.</summary>
    private string ReadQuotedText(TableLineReader line, ref int position, bool allowMultilineCells, int rowStart, TableCell cell)
    {
        var text = new StringBuilder();
        position++;
        while (true)
        {
            ReadOnlySpan<char> rest = line.Text.AsSpan(position);
            int quoteIndex = rest.IndexOf(Quote);
            if (quoteIndex >= 0)
            {
                text.Append(rest[..quoteIndex]);
                position += quoteIndex + 1;
                bool isDoubledQuote = rest[(quoteIndex + 1)..].StartsWith(Quote);
                if (!isDoubledQuote)
                {
                    return text.ToString();
                }

                text.Append(Quote);
                position++;
            }
            else if (allowMultilineCells)
            {
                text.Append(rest).Append('\n');
                MoveToNextLineOfCell(line, rowStart, cell);
                position = 0;
            }
            else
            {
                position += rest.Length;
                return text.Append(rest).ToString();
            }
        }
    }

    private void MoveToNextLineOfCell(TableLineReader line, int rowStart, TableCell quotedCell)
    {
        if (!line.MoveNext())
        {
            throw quotedCell.CreateException(_path, "this quote is never closed");
        }

        int rowLength = line.Start + line.Text.Length - rowStart;
        if (rowLength > MaxRowLength)
        {
            throw quotedCell.CreateException(
                _path,
                $"this quote makes its row longer than {MaxRowLength} characters; it may never be closed"
            );
        }
    }
}
