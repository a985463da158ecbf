using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Collects edits to a text, and the account of them. All offsets are those of the original.</summary>
internal sealed class TextPatch(SourceText source)
{
    /// <summary>
    /// Each change takes some hundred bytes, and a file can need one for every few of its own. A published product needs far fewer than
    /// this, even with a fault in every line and number.
    /// </summary>
    public const int MaxChanges = 250_000;

    private readonly List<Edit> _edits = [];
    private readonly List<(int Offset, string Rule, string Message)> _notes = [];

    public ReadOnlySpan<byte> Text => source.Utf8.Span;

    public string Read(Range range) => Encoding.UTF8.GetString(Text[range]);

    public void Note(string rule, int offset, string message) => AddWithinLimit(_notes, (offset, rule, message));

    public void Replace(Range range, string text) => AddWithinLimit(_edits, new Edit(range.Start.Value, range.End.Value, text, default));

    public void Insert(int offset, string text) => Replace(offset..offset, text);

    /// <summary>Puts another part of the text in a place, with the edits that lie within that part.</summary>
    public void Move(Range part, Range place) => AddWithinLimit(_edits, new Edit(place.Start.Value, place.End.Value, null, part));

    /// <summary>Gives the edited text in the file's own encoding.</summary>
    public byte[] ToBytes()
    {
        // An insertion comes first, and then an edit before those that it encloses.
        Edit[] edits = [.. _edits.OrderBy(edit => edit.Start).ThenBy(edit => edit.End > edit.Start).ThenByDescending(edit => edit.End)];
        using var output = new ByteBuffer(Text.Length);
        Write(0, Text.Length, edits, Array.ConvertAll(edits, edit => (double)edit.Start), output);
        source.Encode(output);
        return output.Written.ToArray();
    }

    public List<RepairChange> ListChanges()
    {
        List<RepairChange> changes = [];
        var cursor = new LineCursor(Text);
        foreach ((int offset, string rule, string message) in _notes.OrderBy(note => note.Offset))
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

    private void Write(int from, int to, Edit[] edits, double[] starts, ByteBuffer output)
    {
        // No edit starts between two offsets, so the search always ends at the first that starts here or later.
        int index = ~Array.BinarySearch(starts, from - 0.5);
        int position = from;
        for (; index < edits.Length && edits[index].Start < to; index++)
        {
            Edit edit = edits[index];

            // The place of a moved part gets another part, which is no edit within it.
            if (edit.Start < position || (edit.Text is null && (edit.Start, edit.End) == (from, to)))
            {
                continue;
            }

            output.Append(Text[position..edit.Start]);
            if (edit.Text is null)
            {
                Write(edit.Part.Start.Value, edit.Part.End.Value, edits, starts, output);
            }
            else
            {
                output.Append(edit.Text);
            }

            position = edit.End;
        }

        output.Append(Text[position..to]);
    }

    private readonly record struct Edit(int Start, int End, string? Text, Range Part);
}
