using System.Buffers;
using System.Runtime.Intrinsics;

namespace AuxCalBinding.Runtime;

/// <summary>
/// Parses numbers between white space in two steps: it finds where each ends, so that the caller can allocate by what is
/// really there, and then converts them.
/// </summary>
internal readonly ref struct RealListParser : IDisposable
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly int[] _ends;
    private readonly bool _useVectors;

    public RealListParser(ReadOnlySpan<byte> text)
        : this(text, Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian)
    {
    }

    public RealListParser(ReadOnlySpan<byte> text, bool useVectors)
    {
        _text = XmlChars.Trim(text);
        _useVectors = useVectors;
        _ends = ArrayPool<int>.Shared.Rent(SeparatorScanner.RoomFor(_text.Length));
        if (useVectors)
        {
            Count = SeparatorScanner.FindEnds(_text, _ends);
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
        NumberShapes? shapes = _useVectors ? NumberShapes.ForThisThread : null;
        for (int index = 0; index < ends.Length; index++)
        {
            if (shapes is not null && index > 0 && NumberShapes.Covers(ends[index - 1], ends[index]))
            {
                index = ShapedNumberParser.ParseWhileKnown(_text, ends, values, index, shapes);
                if (index == ends.Length)
                {
                    break;
                }

                shapes.Learn(_text, ends[index - 1], ends[index]);
            }

            int start = XmlChars.SkipSpaces(_text, index == 0 ? 0 : ends[index - 1]);
            if (!RealParser.TryParse(_text[start..ends[index]], out values[index]) || !double.IsFinite(values[index]))
            {
                return false;
            }
        }

        return (ends.IsEmpty ? 0 : ends[^1]) == _text.Length;
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_ends);
}
