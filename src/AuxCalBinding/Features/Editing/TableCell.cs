using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Editing;

/// <summary>One cell of a table, with its position for error messages.</summary>
/// <param name="Text">The content, without quotes and surrounding white space.</param>
/// <param name="Line">The line on which the cell begins, from 1.</param>
/// <param name="Column">The character position in that line at which the cell begins, from 1.</param>
internal readonly record struct TableCell(string Text, int Line, int Column)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>Creates an empty cell that locates an error about a whole line, or about the whole table at line 1.</summary>
    public static TableCell AtStartOfLine(int line) => new("", line, 1);

    /// <summary>Formats the cell for a message: its text in quotes, or the word "nothing".</summary>
    public override string ToString() => IsEmpty ? "nothing" : MessageText.Quote(Text);

    /// <summary>Creates the exception that rejects the table because of this cell.</summary>
    public DocumentFormatException CreateException(string? path, string message, string rule = TableRules.InvalidTable) =>
        new(CreateError(path, message, rule));

    /// <summary>Creates an error at the position of this cell.</summary>
    public Finding CreateError(string? path, string message, string rule) =>
        Finding.CreateFatalForFile(path, rule, message) with
        {
            Line = Line,
            Column = Column,
        };
}
