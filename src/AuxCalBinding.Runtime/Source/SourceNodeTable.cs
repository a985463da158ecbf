using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// Finds the tags of loaded elements again, and holds their <see cref="SourceNode"/> entries while they are being saved. The nodes form
/// a stack in pooled memory, so a reference to one is valid only until more nodes are added.
/// </summary>
internal sealed class SourceNodeTable : IDisposable
{
    private const int InitialCapacityInBytes = 4096;

    private readonly ByteBuffer _memory = new(InitialCapacityInBytes);
    private int _keptCount;

    /// <summary>The number of nodes. Setting it back to an earlier value discards the nodes that were added since, unless <see cref="Keep"/> was called.</summary>
    public int Count
    {
        get => (int)((uint)_memory.Length / (uint)Unsafe.SizeOf<SourceNode>());
        set => _memory.Length = Math.Max(value, _keptCount) * Unsafe.SizeOf<SourceNode>();
    }

    public ref SourceNode this[int node] =>
        ref MemoryMarshal.AsRef<SourceNode>(_memory.Written.Slice(node * Unsafe.SizeOf<SourceNode>(), Unsafe.SizeOf<SourceNode>()));

    /// <summary>
    /// Adds the element at an offset with all its descendants. If no tag starts there, it adds the text up to the next tag.
    /// </summary>
    /// <param name="text">Well-formed XML. If it breaks off, the open elements end there.</param>
    /// <param name="start">The byte offset of the element.</param>
    /// <returns>The index of the element's node.</returns>
    public int Read(ReadOnlySpan<byte> text, int start)
    {
        if (start >= text.Length || text[start] != '<' || MarkupScanner.IsSection(text, start))
        {
            return AddText(start, MarkupScanner.FindNextTag(text, start));
        }

        // While an element is open, its NextOutside field holds the index of its parent. That saves a separate stack.
        int first = Count;
        int count = first;
        int open = SourceNode.None;
        int position = start;
        do
        {
            bool isStartTag = position < text.Length && text[position + 1] != '/';
            if (isStartTag)
            {
                ref SourceNode node = ref Add();
                node.Start = position;
                node.NameEnd = XmlChars.FindNameEnd(text, position + 1);
                position = MarkupScanner.FindTagEnd(text, node.NameEnd);
                node.ContentStart = position;
                node.ContentEnd = position;
                node.End = position;
                bool isEmptyTag = text[position - 2] == '/';
                if (isEmptyTag)
                {
                    node.NextOutside = count + 1;
                }
                else
                {
                    node.NextOutside = open;
                    open = count;
                }

                count++;
            }
            else
            {
                ref SourceNode node = ref this[open];
                node.ContentEnd = position;
                if (position != text.Length)
                {
                    int endTagNameEnd = position + 1 + node.NameEnd - node.Start;
                    position = MarkupScanner.FindTagEnd(text, endTagNameEnd);
                }

                node.End = position;
                open = node.NextOutside;
                node.NextOutside = count;
            }

            if (open != SourceNode.None)
            {
                position = MarkupScanner.FindNextTag(text, position);
            }
        } while (open != SourceNode.None);

        return first;
    }

    /// <summary>Adds a node for the text between two offsets, and returns its index.</summary>
    public int AddText(int start, int end)
    {
        ref SourceNode node = ref Add();
        node.Start = start;
        node.NameEnd = start;
        node.ContentStart = start;
        node.ContentEnd = end;
        node.End = end;
        node.NextOutside = Count;
        return Count - 1;
    }

    /// <summary>Keeps all present nodes until the table is disposed.</summary>
    public void Keep() => _keptCount = Count;

    public void Dispose() => _memory.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref SourceNode Add()
    {
        ref SourceNode node = ref MemoryMarshal.AsRef<SourceNode>(_memory.GetSpan(Unsafe.SizeOf<SourceNode>()));
        _memory.Advance(Unsafe.SizeOf<SourceNode>());
        return ref node;
    }
}
