using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// Finds the tags of loaded elements again, and holds their <see cref="Node"/> entries while they are being saved. The nodes form
/// a stack in pooled memory, so a reference to one is valid only until more nodes are added.
/// </summary>
internal sealed class Outline : IDisposable
{
    private const int InitialCapacityInBytes = 4096;

    private readonly ByteBuffer _memory = new(InitialCapacityInBytes);

    /// <summary>The number of nodes. Setting it back to an earlier value discards the nodes that were added since.</summary>
    public int Count
    {
        get => (int)((uint)_memory.Length / (uint)Unsafe.SizeOf<Node>());
        set => _memory.Length = value * Unsafe.SizeOf<Node>();
    }

    public ref Node this[int node] =>
        ref MemoryMarshal.AsRef<Node>(_memory.Written.Slice(node * Unsafe.SizeOf<Node>(), Unsafe.SizeOf<Node>()));

    /// <summary>
    /// Adds the element at an offset with all its descendants. If no tag starts there, it adds the text up to the next tag.
    /// </summary>
    /// <param name="text">Well-formed XML. If it breaks off, the open elements end there.</param>
    /// <param name="start">The byte offset of the element.</param>
    /// <returns>The index of the element's node.</returns>
    public int Read(ReadOnlySpan<byte> text, int start)
    {
        if (start >= text.Length || text[start] != '<' || Markup.IsSection(text, start))
        {
            return AddText(start, Markup.NextTag(text, start));
        }

        // While an element is open, its NextOutside field holds the index of its parent. That saves a separate stack.
        int first = Count;
        int count = first;
        int open = Node.None;
        int position = start;
        do
        {
            bool isStartTag = position < text.Length && text[position + 1] != '/';
            if (isStartTag)
            {
                ref Node node = ref Add();
                node.Start = position;
                node.NameEnd = XmlChars.NameEnd(text, position + 1);
                position = Markup.TagEnd(text, node.NameEnd);
                node.ContentStart = position;
                node.ContentEnd = position;
                node.End = position;
                bool isEmptyTag = text[position - 2] == '/';
                if (isEmptyTag)
                {
                    node.Next = count + 1;
                }
                else
                {
                    node.Next = open;
                    open = count;
                }

                count++;
            }
            else
            {
                ref Node node = ref this[open];
                node.ContentEnd = position;
                if (position != text.Length)
                {
                    int endTagNameEnd = position + 1 + node.NameEnd - node.Start;
                    position = Markup.TagEnd(text, endTagNameEnd);
                }

                node.End = position;
                open = node.Next;
                node.Next = count;
            }

            if (open != Node.None)
            {
                position = Markup.NextTag(text, position);
            }
        } while (open != Node.None);

        return first;
    }

    /// <summary>Adds a node for the text between two offsets, and returns its index.</summary>
    public int AddText(int start, int end)
    {
        ref Node node = ref Add();
        node.Start = start;
        node.NameEnd = start;
        node.ContentStart = start;
        node.ContentEnd = end;
        node.End = end;
        node.Next = Count;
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
