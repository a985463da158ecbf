using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>The old occurrences that one property, or one list of items, holds.</summary>
internal struct OldRun
{
    public int First;
    public int Last;
    public int Count;
}

/// <summary>
/// The children of a loaded element, sorted into the rows of its type as they were on loading. With their leads and trails they cover
/// its content without a gap, up to the white space before the end tag. One serves every element at its depth in turn.
/// </summary>
internal sealed class OldChildren
{
    private readonly ChildSequence _sequence = new();
    private OldRun[] _runs = [];
    private int _trailEnd;

    /// <summary>The last known child, or none.</summary>
    public int Last { get; private set; } = Node.None;

    /// <summary>The first child that the schema does not know, or none.</summary>
    public int FirstStranger { get; private set; } = Node.None;

    public bool IsEmpty => Last == Node.None;

    public bool IsOutOfOrder => !IsEmpty && _sequence.IsOutOfOrder;

    /// <summary>Whether the children came in an order that the content model allows.</summary>
    public bool WasInValidOrder => _sequence.IsUnbroken;

    /// <summary>Where what follows the last known child begins.</summary>
    public int TailStart => _trailEnd;

    public OldRun RunOf(int row) => IsEmpty ? default : _runs[_sequence.RankOf(row)];

    public void Clear(int contentStart) => (Last, FirstStranger, _trailEnd) = (Node.None, Node.None, contentStart);

    /// <param name="outline">Has the element's nodes, and gains those of its text if it is mixed.</param>
    /// <param name="parent">The element's node.</param>
    /// <param name="loaded">Its text.</param>
    /// <param name="names">What resolves the names in that text.</param>
    /// <param name="type">Its rows and its content model.</param>
    /// <param name="most">How many children are of interest.</param>
    public void Read(Outline outline, int parent, LoadedText loaded, TagNames names, ChildSequence type, int most = int.MaxValue)
    {
        ReadOnlySpan<byte> text = loaded.Bytes;
        Node owner = outline[parent];
        Clear(owner.ContentStart);
        _sequence.Begin(type.Rows, type.Model);
        if (_runs.Length < type.Rows.Length)
        {
            _runs = new OldRun[type.Rows.Length];
        }

        _runs.AsSpan(0, type.Rows.Length).Clear();
        bool isMixed = type.IsMixed;
        int position = owner.ContentStart;
        Prefixes inside = loaded.PrefixesAt(owner.Start + 1);
        for (int child = parent + 1; child < owner.Next && most-- > 0; child = outline[child].Next)
        {
            if (isMixed)
            {
                AddText(outline, text, position, outline[child].Start);
            }

            ref Node node = ref outline[child];
            position = node.End;
            Prefixes scope = node.HasBareTag ? inside : loaded.PrefixesAt(node.Start + 1);
            if (_sequence.Admit(_sequence.SymbolOf(node.Name(text), scope, names), node.Name(text), out _) is >= 0 and int row)
            {
                // In mixed content a comment belongs to the text around it.
                Add(outline, child, row, isMixed ? node.End : TrailEndAfter(text, node.End));
            }
            else if (FirstStranger == Node.None)
            {
                FirstStranger = child;
            }
        }

        if (isMixed && most >= 0)
        {
            AddText(outline, text, position, owner.ContentEnd);
        }
    }

    private static int TrailEndAfter(ReadOnlySpan<byte> text, int elementEnd)
    {
        int end = elementEnd;
        ReadOnlySpan<byte> rest = text[end..];
        while (rest is [(byte)' ' or (byte)'\t' or (byte)'<', ..] && (rest = rest.TrimStart(" \t"u8)).StartsWith("<!--"u8))
        {
            end = Markup.SectionEnd(text, text.Length - rest.Length);
            rest = text[end..];
        }

        return rest is [(byte)'\n' or (byte)'\r', ..] ? end : elementEnd;
    }

    private void AddText(Outline outline, ReadOnlySpan<byte> text, int start, int end)
    {
        if (Markup.HasCharacters(text[start..end]))
        {
            Add(outline, outline.AddText(start, end), _sequence.Rows.Length - 1, end);
        }
    }

    private void Add(Outline outline, int child, int row, int trailEnd)
    {
        ref Node node = ref outline[child];
        (node.Row, node.NextInRun, node.LeadStart, node.TrailEnd) = (row, Node.None, _trailEnd, trailEnd);
        (Last, _trailEnd) = (child, trailEnd);
        ref OldRun run = ref _runs[_sequence.RankOf(row)];
        if (run.Count++ == 0)
        {
            run.First = child;
        }
        else
        {
            outline[run.Last].NextInRun = child;
        }

        run.Last = child;
    }
}
