using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Editing;

/// <summary>The text of a cell without its quotes and padding, and where it begins, from 1.</summary>
internal readonly record struct Cell(string Text, int Line, int Column)
{
    public bool IsEmpty => Text.Length == 0;

    /// <summary>The cell as a message shows it.</summary>
    public override string ToString() => IsEmpty ? "nothing" : Wording.Quote(Text);

    public DocumentFormatException Refusal(string? path, string message, string rule = TableRules.Invalid) =>
        new(Error(path, message, rule));

    public Finding Error(string? path, string message, string rule) =>
        Finding.InFile(path, rule, message) with
        {
            Line = Line,
            Column = Column,
        };
}
