using System.Buffers;
using System.Runtime.Intrinsics;

namespace AuxCalBinding.Runtime;

/// <summary>The ways to convert a list. Each hands what it cannot do to the one before.</summary>
internal enum ParsePath
{
    Scalar,

    /// <summary><see cref="ShapedNumberParser"/>, wherever there are 128-bit vectors.</summary>
    Shapes,

    /// <summary><see cref="NumberRunParser"/>, with AVX2.</summary>
    Runs,
}

/// <summary>
/// Parses numbers between white space in two steps: it finds where each ends, so that the caller can allocate by what is
/// really there, and then converts them. The text must hold no control character that XML forbids.
/// </summary>
internal readonly ref struct RealListParser : IDisposable
{
    private readonly ReadOnlySpan<byte> _text;
    private readonly int[] _ends;
    private readonly ParsePath _path;

    public RealListParser(ReadOnlySpan<byte> text)
        : this(text, FastestPath) { }

    public RealListParser(ReadOnlySpan<byte> text, ParsePath path)
    {
        _text = XmlChars.Trim(text);
        _path = path;
        _ends = ArrayPool<int>.Shared.Rent(SeparatorScanner.RoomFor(_text.Length));
        if (path != ParsePath.Scalar)
        {
            Count = SeparatorScanner.FindEnds(_text, _ends);
            return;
        }

        foreach (Range word in new Words(_text))
        {
            _ends[Count++] = word.End.Value;
        }
    }

    public static ParsePath FastestPath =>
        NumberRunParser.IsSupported ? ParsePath.Runs
        : Vector128.IsHardwareAccelerated && BitConverter.IsLittleEndian ? ParsePath.Shapes
        : ParsePath.Scalar;

    public int Count { get; }

    /// <summary>Fills <see cref="Count"/> values. Gives false if a word is not a finite number; the caller finds out which and why.</summary>
    public bool TryParse(Span<double> values)
    {
        // A run needs a word before it, and a whole window of text up to the end of its first.
        int index = _path == ParsePath.Runs ? Math.Min(1, Count) : Count;
        while (index < Count && _ends[index] < NumberShapes.Window)
        {
            index++;
        }

        // Where runs are short, ever longer stretches go by before the next is tried.
        bool isParsed = TryParseEach(values, 0, index);
        for (int stretch = NumberRunParser.Batch; isParsed && index < Count;)
        {
            int afterRun = ParseRun(values, index);
            stretch = afterRun - index > 4 * NumberRunParser.Batch ? NumberRunParser.Batch : Math.Min(2 * stretch, Count);
            index = Math.Min(Count, afterRun + stretch);
            isParsed = TryParseEach(values, afterRun, index);
        }

        return isParsed;
    }

    public void Dispose() => ArrayPool<int>.Shared.Return(_ends);

    private ReadOnlySpan<byte> Word(int index) => _text[XmlChars.SkipSpaces(_text, index == 0 ? 0 : _ends[index - 1]).._ends[index]];

    private int ParseRun(Span<double> values, int index) =>
        index <= Count - NumberRunParser.Batch && NumberTail.TryDescribe(Word(index), out NumberTail tail)
            ? NumberRunParser.ParseWhileAlike(_text, _ends.AsSpan(0, Count), values, index, tail)
            : index;

    private bool TryParseEach(Span<double> values, int from, int to)
    {
        ReadOnlySpan<int> ends = _ends.AsSpan(0, to);
        NumberShapes? shapes = _path == ParsePath.Scalar ? null : NumberShapes.ForThisThread;
        for (int index = from; index < ends.Length; index++)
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

            if (!RealParser.TryParse(Word(index), out values[index]) || !double.IsFinite(values[index]))
            {
                return false;
            }
        }

        return true;
    }
}
