namespace AuxCalBinding.Features.Editing;

/// <summary>Finds the header among the first lines of a table, and with it the delimiter.</summary>
internal static class TableHeaderFinder
{
    /// <summary>
    /// Finds the last line above the numbers that names both an angle column and a value column. Every line above it is a title, even
    /// one that would pass for a header, such as "gain_db against angle_deg".
    /// </summary>
    /// <exception cref="DocumentFormatException">There is no such line, or its columns are ambiguous.</exception>
    public static TableHeader Find(DelimitedTextReader text, TableColumnNames columnNames, string? path)
    {
        HeaderLine? header = null;
        for (int lineIndex = 0; lineIndex < text.LeadingLines.Count; lineIndex++)
        {
            if (header is not null && IsDataRow(text, lineIndex, header))
            {
                break;
            }

            header = ReadAsHeader(text, lineIndex, columnNames) ?? header;
        }

        if (header is null)
        {
            throw CreateMissingHeaderException(text, columnNames, path);
        }

        return new TableHeader(header.Names, header.Delimiter, columnNames, path);
    }

    /// <summary>Whether a line has a number in the header's angle column.</summary>
    private static bool IsDataRow(DelimitedTextReader text, int lineIndex, HeaderLine header)
    {
        List<TableCell> row = text.SplitLeadingLine(lineIndex, header.Delimiter);
        return header.AngleIndex < row.Count && TableNumberParser.IsNumber(row[header.AngleIndex]);
    }

    /// <summary>Splits a line with each delimiter in turn, until it names an angle and a value. It returns null if it never does.</summary>
    private static HeaderLine? ReadAsHeader(DelimitedTextReader text, int lineIndex, TableColumnNames columnNames)
    {
        foreach (char delimiter in DelimitedTextReader.Delimiters)
        {
            List<TableCell> names = text.SplitLeadingLine(lineIndex, delimiter);

            // NumPy writes its header as a comment, whose marker is not a column.
            if (delimiter == DelimitedTextReader.WhiteSpaceDelimiter && names is [{ Text: "#" or "%" }, ..])
            {
                names.RemoveAt(0);
            }

            TableColumn?[] columns = columnNames.IdentifyColumns(names);
            int angleIndex = Array.IndexOf(columns, TableColumn.AngleDeg);
            bool hasValueColumn = columns.Contains(TableColumn.GainDb) || columns.Contains(TableColumn.Real);
            if (angleIndex >= 0 && hasValueColumn)
            {
                return new HeaderLine(names, delimiter, angleIndex);
            }
        }

        return null;
    }

    private static DocumentFormatException CreateMissingHeaderException(
        DelimitedTextReader text,
        TableColumnNames columnNames,
        string? path
    )
    {
        // The error quotes the line that was most likely meant as the header: the last that mentions an angle, or else the first.
        int lineIndex = Math.Max(text.LeadingLines.ToList().FindLastIndex(MentionsAngle), 0);
        var line = new TableCell(text.LeadingLines[lineIndex].Trim(), Line: lineIndex + 1, Column: 1);

        // Offsets may have been given where values were expected, or the reverse.
        TableColumnNames otherNames = columnNames.IsForOffsets ? TableColumnNames.ForValues : TableColumnNames.ForOffsets;
        string otherKind = otherNames.IsForOffsets ? "offsets, which are added to a pattern" : "values, which replace a pattern";
        bool isOtherKind = ReadAsHeader(text, lineIndex, otherNames) is not null;
        string hint = isOtherKind ? $"this is a table of {otherKind}" : "a name must state its unit";
        return line.CreateException(path, $"found {line}, expected {columnNames.HeaderDescription}; {hint}");
    }

    private static bool MentionsAngle(string line) =>
        line.Contains("angle", StringComparison.OrdinalIgnoreCase) || line.Contains("elevation_", StringComparison.OrdinalIgnoreCase);

    private sealed record HeaderLine(List<TableCell> Names, char Delimiter, int AngleIndex);
}
