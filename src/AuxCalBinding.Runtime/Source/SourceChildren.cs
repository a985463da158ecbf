using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// The children of a loaded element, grouped by the property that they were read into. Together with their leading and trailing trivia
/// they cover the element's content without a gap, up to the trivia before the end tag. For small elements, one instance is reused for
/// all those at the same depth.
/// </summary>
internal sealed class SourceChildren
{
    private readonly ChildSequence _sequence = new();
    private SourceChildGroup[] _groups = [];
    private int _lastTriviaEnd;

    /// <summary>The node index of the last child that the schema knows, or <see cref="SourceNode.None"/>.</summary>
    public int Last { get; private set; } = SourceNode.None;

    /// <summary>The node index of the first child that the schema does not know, or <see cref="SourceNode.None"/>.</summary>
    public int FirstUnknown { get; private set; } = SourceNode.None;

    public bool IsEmpty => Last == SourceNode.None;

    /// <summary>Whether the children came in another order than the one in which generated code writes them.</summary>
    public bool IsOutOfOrder => !IsEmpty && _sequence.IsOutOfOrder;

    /// <summary>Whether the children came in an order that the content model allows.</summary>
    public bool WasInValidOrder => _sequence.IsOrderValid;

    /// <summary>The offset where the trivia between the last known child and the end tag begins.</summary>
    public int ClosingTriviaStart => _lastTriviaEnd;

    /// <summary>Returns the children that belong to the same property as a slot.</summary>
    public SourceChildGroup GetGroup(int slot) => IsEmpty ? default : _groups[_sequence.GetRank(slot)];

    /// <summary>Forgets the children, and prepares for an element whose content begins at the given offset.</summary>
    public void Clear(int contentStart)
    {
        Last = SourceNode.None;
        FirstUnknown = SourceNode.None;
        _lastTriviaEnd = contentStart;
    }

    /// <summary>Assigns the children of a loaded element to the slots of its type, in the same way as the reader did.</summary>
    /// <param name="sourceNodes">The table that holds the element's nodes. For mixed content, text nodes are added to it.</param>
    /// <param name="parent">The element's node index.</param>
    /// <param name="loaded">The text that contains the element.</param>
    /// <param name="names">Resolves the names in that text.</param>
    /// <param name="type">Supplies the slots and the content model of the element's type.</param>
    public void Read(SourceNodeTable sourceNodes, int parent, LoadedText loaded, NameResolver names, ChildSequence type)
    {
        ReadOnlySpan<byte> text = loaded.Bytes;
        SourceNode parentNode = sourceNodes[parent];
        Clear(parentNode.ContentStart);
        _sequence.Begin(type.Slots, type.Model);
        if (_groups.Length < type.Slots.Length)
        {
            _groups = new SourceChildGroup[type.Slots.Length];
        }

        _groups.AsSpan(0, type.Slots.Length).Clear();
        bool isMixed = type.IsMixed;
        int position = parentNode.ContentStart;
        PrefixScope parentScope = loaded.PrefixesAt(parentNode.Start + 1);

        for (int child = parent + 1; child < parentNode.NextOutside; child = sourceNodes[child].NextOutside)
        {
            if (isMixed)
            {
                AddText(sourceNodes, text, position, sourceNodes[child].Start);
            }

            ref SourceNode node = ref sourceNodes[child];
            position = node.End;
            PrefixScope scope = node.HasNameOnlyTag ? parentScope : loaded.PrefixesAt(node.Start + 1);
            int symbol = _sequence.GetSymbol(node.GetName(text), scope, names);
            int slot = _sequence.Accept(symbol, node.GetName(text), out _);
            if (slot >= 0)
            {
                // In mixed content a comment belongs to the text around it.
                Add(sourceNodes, child, slot, isMixed ? node.End : FindTrailingTriviaEnd(text, node.End));
            }
            else if (FirstUnknown == SourceNode.None)
            {
                FirstUnknown = child;
            }
        }

        if (isMixed)
        {
            AddText(sourceNodes, text, position, parentNode.ContentEnd);
        }
    }

    // Comments after an element belong to it only if nothing but a line break follows them.
    private static int FindTrailingTriviaEnd(ReadOnlySpan<byte> text, int elementEnd)
    {
        int end = elementEnd;
        ReadOnlySpan<byte> rest = text[end..];
        while (rest is [(byte)' ' or (byte)'\t' or (byte)'<', ..])
        {
            rest = rest.TrimStart(" \t"u8);
            if (!rest.StartsWith("<!--"u8))
            {
                break;
            }

            end = MarkupScanner.FindSectionEnd(text, text.Length - rest.Length);
            rest = text[end..];
        }

        return rest is [(byte)'\n' or (byte)'\r', ..] ? end : elementEnd;
    }

    private void AddText(SourceNodeTable sourceNodes, ReadOnlySpan<byte> text, int start, int end)
    {
        if (MarkupScanner.HasCharacterData(text[start..end]))
        {
            int textSlot = _sequence.Slots.Length - 1;
            Add(sourceNodes, sourceNodes.AddText(start, end), textSlot, end);
        }
    }

    private void Add(SourceNodeTable sourceNodes, int child, int slot, int trailingTriviaEnd)
    {
        ref SourceNode node = ref sourceNodes[child];
        node.Slot = slot;
        node.NextInGroup = SourceNode.None;
        node.LeadingTriviaStart = _lastTriviaEnd;
        node.TrailingTriviaEnd = trailingTriviaEnd;
        Last = child;
        _lastTriviaEnd = trailingTriviaEnd;

        ref SourceChildGroup group = ref _groups[_sequence.GetRank(slot)];
        if (group.Count == 0)
        {
            group.First = child;
        }
        else
        {
            sourceNodes[group.Last].NextInGroup = child;
        }

        group.Last = child;
        group.Count++;
    }
}
