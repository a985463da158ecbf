using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Collects edits to a text, and the descriptions of the changes for the user. All offsets refer to the original text.</summary>
internal sealed class TextPatch(SourceText original)
{
    /// <summary>
    /// Limits the memory that a repair uses. Each change takes a few hundred bytes, and a file can need one for every few bytes of its
    /// text. A published product needs far fewer, even with an error in every line and number.
    /// </summary>
    public const int MaxChanges = 250_000;

    private readonly List<Edit> _edits = [];
    private readonly List<(int Offset, string Rule, string Message)> _changes = [];

    public ReadOnlySpan<byte> Text => original.Utf8.Span;

    public string GetString(Range range) => Encoding.UTF8.GetString(Text[range]);

    /// <summary>Adds a description to the list of changes. It does not edit the text.</summary>
    public void RecordChange(string rule, int offset, string message) => AddWithinLimit(_changes, (offset, rule, message));

    public void Replace(Range range, string text) =>
        AddWithinLimit(_edits, new Edit(range.Start.Value, range.End.Value, text, MovedRange: default));

    public void Insert(int offset, string text) => Replace(offset..offset, text);

    /// <summary>Replaces the destination range with the text of the source range, including any edits within the source range.</summary>
    public void Move(Range source, Range destination) =>
        AddWithinLimit(_edits, new Edit(destination.Start.Value, destination.End.Value, Text: null, source));

    /// <summary>Returns the edited text in the file's own encoding.</summary>
    public byte[] ToBytes()
    {
        // At the same offset, an insertion comes first, and a longer edit comes before the edits that it encloses.
        Edit[] edits = [.. _edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.End > edit.Start).ThenByDescending(edit => edit.End)];
        using var output = new ByteBuffer(Text.Length);
        WriteRange(0, Text.Length, edits, Array.ConvertAll(edits, edit => (double)edit.Start), output);
        original.Encode(output);
        return output.Written.ToArray();
    }

    public List<RepairChange> ListChanges()
    {
        List<RepairChange> changes = [];
        var cursor = new LineCursor(Text);
        foreach ((int offset, string rule, string message) in _changes.OrderBy(change => change.Offset))
        {
            changes.Add(new RepairChange(rule, cursor.MoveTo(offset).Line, message));
        }

        return changes;
    }

    private static void AddWithinLimit<T>(List<T> list, T item)
    {
        if (list.Count == MaxChanges)
        {
            string text = $"the file needs more than {MaxChanges} changes, which is too many to repair; correct whatever wrote it";
            throw new DocumentFormatException(new Finding(XmlRules.Limit, Severity.Error, text) { IsFatal = true });
        }

        list.Add(item);
    }

    /// <summary>Writes a range of the original text with the edits that start in it.</summary>
    private void WriteRange(int from, int to, Edit[] edits, double[] starts, ByteBuffer output)
    {
        // Searching for a value between two integers never finds a match, so the complement of the result is the first edit that starts at
        // or after the start of the range.
        int index = ~Array.BinarySearch(starts, from - 0.5);
        int position = from;
        for (; index < edits.Length && edits[index].Start < to; index++)
        {
            Edit edit = edits[index];

            // A range that is being moved is also the destination of another move. That move is not an edit within the range.
            bool isMoveOntoThisRange = edit.Text is null && edit.Start == from && edit.End == to;
            bool isInsideEarlierEdit = edit.Start < position;
            if (isInsideEarlierEdit || isMoveOntoThisRange)
            {
                continue;
            }

            output.Append(Text[position..edit.Start]);
            if (edit.Text is null)
            {
                WriteRange(edit.MovedRange.Start.Value, edit.MovedRange.End.Value, edits, starts, output);
            }
            else
            {
                output.Append(edit.Text);
            }

            position = edit.End;
        }

        output.Append(Text[position..to]);
    }

    /// <summary>Replaces a range with new text or, if <c>Text</c> is null, with another range of the original.</summary>
    private readonly record struct Edit(int Start, int End, string? Text, Range MovedRange);
}
