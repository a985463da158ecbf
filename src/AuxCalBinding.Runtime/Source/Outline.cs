using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// Finds the tags of an element again, for as long as it is being saved. Nodes are a stack in pooled memory, so a reference to one
/// lasts only until more are read.
/// </summary>
internal sealed class Outline : IDisposable
{
    private readonly ByteBuffer _memory = new(4096);

    public int Count
    {
        get => (int)((uint)_memory.Length / (uint)Unsafe.SizeOf<Node>());
        set => _memory.Length = value * Unsafe.SizeOf<Node>();
    }

    public ref Node this[int node] =>
        ref MemoryMarshal.AsRef<Node>(_memory.Written.Slice(node * Unsafe.SizeOf<Node>(), Unsafe.SizeOf<Node>()));

    /// <summary>Adds the element at an offset with all that is in it, or else the text from there to the next tag.</summary>
    /// <param name="text">Well-formed XML. If it breaks off, the open elements end there.</param>
    /// <param name="start">The offset.</param>
    public int Read(ReadOnlySpan<byte> text, int start)
    {
        if (start >= text.Length || text[start] != '<' || Markup.IsSection(text, start))
        {
            return AddText(start, Markup.NextTag(text, start));
        }

        // While a node is open, its Next leads to its parent.
        (int first, int count, int open) = (Count, Count, Node.None);
        int position = start;
        do
        {
            if (position < text.Length && text[position + 1] != '/')
            {
                ref Node node = ref Add();
                (node.Start, node.NameEnd) = (position, XmlChars.NameEnd(text, position + 1));
                node.ContentStart = node.ContentEnd = node.End = position = Markup.TagEnd(text, node.NameEnd);
                (node.Next, open) = text[position - 2] == '/' ? (count + 1, open) : (open, count);
                count++;
            }
            else
            {
                ref Node node = ref this[open];
                node.ContentEnd = position;
                node.End = position = position == text.Length ? position : Markup.TagEnd(text, position + 1 + node.NameEnd - node.Start);
                (open, node.Next) = (node.Next, count);
            }

            position = open == Node.None ? position : Markup.NextTag(text, position);
        } while (open != Node.None);

        return first;
    }

    public int AddText(int start, int end)
    {
        ref Node node = ref Add();
        (node.Start, node.NameEnd, node.ContentStart, node.ContentEnd, node.End, node.Next) = (start, start, start, end, end, Count);
        return Count - 1;
    }

    public void Dispose() => _memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Node Add()
    {
        ref Node node = ref MemoryMarshal.AsRef<Node>(_memory.GetSpan(Unsafe.SizeOf<Node>()));
        _memory.Advance(Unsafe.SizeOf<Node>());
        return ref node;
    }
}
