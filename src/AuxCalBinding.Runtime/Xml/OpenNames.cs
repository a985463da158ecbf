using System.Runtime.CompilerServices;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>Where the names of the open elements stand in a text.</summary>
internal struct OpenNames()
{
    // The start and the length of each.
    private int[] _places = new int[32];

    public int Count { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ReadOnlySpan<byte> Innermost(ReadOnlySpan<byte> text) => text.Slice(_places[(2 * Count) - 2], _places[(2 * Count) - 1]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Push(int start, int length)
    {
        if (2 * Count == _places.Length)
        {
            Array.Resize(ref _places, 4 * Count);
        }

        (_places[2 * Count], _places[(2 * Count) + 1]) = (start, length);
        Count++;
    }

    public void Pop() => Count--;
}
