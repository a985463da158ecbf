using System.Buffers;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Numbers;

/// <summary>Parses a list of numbers that are separated by white space. This is the entry point for reading arrays.</summary>
/// <remarks>
/// It works in two steps. The constructor finds where each word ends, with <see cref="WordEndScanner"/>, so that the caller can allocate
/// an array for the numbers that are really there rather than for a declared count. <see cref="TryParse"/> then converts the words, most
/// of them in batches with <see cref="ColumnParser"/>.
/// The text must contain no control character that XML forbids, because the vector code takes every byte up to a space for white space.
/// </remarks>
internal readonly ref struct RealListParser : IDisposable
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly int[] _wordEnds;
    private readonly VectorWidth _width;

    public RealListParser(ReadOnlySpan<byte> text)
        : this(text, VectorJobRunner.CountInputAndGetWidth(text.Length)) { }

    public RealListParser(ReadOnlySpan<byte> text, VectorWidth width)
    {
        _text = XmlChars.Trim(text);
        _width = width;
        _wordEnds = ArrayPool<int>.Shared.Rent(WordEndScanner.GetRequiredCapacity(_text.Length));
        if (width != VectorWidth.None)
        {
            Count = WordEndScanner.FindEnds(_text, _wordEnds, width);
            return;
        }

        foreach (Range word in new WordEnumerator(_text))
        {
            _wordEnds[Count++] = word.End.Value;
        }
    }

    /// <summary>The number of words in the text.</summary>
    public int Count { get; }

    /// <summary>
    /// Stores <see cref="Count"/> values. Returns false if a word is not a finite number; the caller must then find out which one, and
    /// why.
    /// </summary>
    public bool TryParse(Span<double> values)
    {
        ReadOnlySpan<int> ends = _wordEnds.AsSpan(0, Count);

        // The first few words, and all words of a short list, are parsed one at a time.
        int scalarCount = _width == VectorWidth.None ? Count : ColumnParser.FindFirstEligibleWord(ends);
        for (int index = 0; index < scalarCount; index++)
        {
            if (!RealParser.TryParseFinite(_text[(index == 0 ? 0 : ends[index - 1])..ends[index]], out values[index]))
            {
                return false;
            }
        }

        return scalarCount == Count || ColumnParser.TryParse(_text, ends, values, scalarCount, _width);
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_wordEnds);
}
