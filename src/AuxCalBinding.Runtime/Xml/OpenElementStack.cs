using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>A stack of the names of the open elements, each stored as its position in the text.</summary>
internal struct OpenElementStack()
{
    // Each name takes two entries: its offset and its length.
    private int[] _spans = new int[32];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> PeekName(ReadOnlySpan<byte> text) => text.Slice(_spans[(2 * Count) - 2], _spans[(2 * Count) - 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int start, int length)
    {
        if (2 * Count == _spans.Length)
        {
            Array.Resize(ref _spans, 4 * Count);
        }

        _spans[2 * Count] = start;
        _spans[(2 * Count) + 1] = length;
        Count++;
    }

    public void Pop() => Count--;
}
