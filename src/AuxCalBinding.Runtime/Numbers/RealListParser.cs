using System.Buffers;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>
/// Parses numbers between white space in two steps: it finds where each ends, so that the caller can allocate by what is
/// really there, and then converts them. The text must hold no control character that XML forbids.
/// </summary>
internal readonly ref struct RealListParser : IDisposable
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly int[] _ends;
    private readonly VectorWidth _width;

    public RealListParser(ReadOnlySpan<byte> text)
        : this(text, VectorJobs.WidthFor(text.Length)) { }

    public RealListParser(ReadOnlySpan<byte> text, VectorWidth width)
    {
        _text = XmlChars.Trim(text);
        _width = width;
        _ends = ArrayPool<int>.Shared.Rent(SeparatorScanner.RoomFor(_text.Length));
        if (width != VectorWidth.None)
        {
            Count = SeparatorScanner.FindEnds(_text, _ends, width);
            return;
        }

        foreach (Range word in new Words(_text))
        {
            _ends[Count++] = word.End.Value;
        }
    }

    public int Count { get; }

    /// <summary>Fills <see cref="Count"/> values. Gives false if a word is not a finite number; the caller finds out which and why.</summary>
    public bool TryParse(Span<double> values)
    {
        ReadOnlySpan<int> ends = _ends.AsSpan(0, Count);
        int first = _width == VectorWidth.None ? Count : ColumnParser.FirstWithin(ends);
        for (int index = 0; index < first; index++)
        {
            if (!RealParser.TryParseFinite(_text[(index == 0 ? 0 : ends[index - 1])..ends[index]], out values[index]))
            {
                return false;
            }
        }

        return first == Count || ColumnParser.TryParse(_text, ends, values, first, _width);
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_ends);
}
