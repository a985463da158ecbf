using AuxCalBinding.Fuzz;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Tests.Runtime.Numbers;

namespace AuxCalBinding.Tests.Runtime.Xml;

/// <summary>
/// Tests the vectorised scans with every byte value at each position of a text. The text lies next to a guard page, so that reading
/// outside it crashes.
/// </summary>
public class CharacterScannerTests
{
    private const int Length = 300;
    private const int WidestVector = 64;

    [Fact]
    public void SkipOrdinary_stops_at_the_first_byte_that_is_not_ordinary_ASCII()
    {
        ForEachByteAndPosition(
            (text, value, position) =>
            {
                bool isOrdinary = value is '\t' or '\n' or '\r' or (>= ' ' and < 0x80 and not ('<' or '&' or ']'));
                Assert.All(NumberParsingTests.SupportedVectorWidths, width =>
                    Assert.Equal(isOrdinary ? Length : position, CharacterScanner.SkipOrdinary(text.Span, 0, width))
                );
            }
        );
    }

    [Fact]
    public void SkipNumbers_skips_only_numeric_bytes_and_stops_early_only_near_the_end()
    {
        ForEachByteAndPosition(
            (text, value, position) =>
            {
                int end = "0123456789+-.,/eE ".Contains((char)value, StringComparison.Ordinal) ? Length : position;
                Assert.All(NumberParsingTests.SupportedVectorWidths, width =>
                    Assert.InRange(
                        CharacterScanner.SkipNumbers(text.Span, 0, width),
                        width == VectorWidth.None ? 0 : Math.Min(end, Length - WidestVector),
                        end
                    )
                );
            }
        );
    }

    private static void ForEachByteAndPosition(Action<ReadOnlyMemory<byte>, int, int> check)
    {
        // The quick stride is odd, so that the positions still fall in different lanes and at both guard pages.
        int stride = TrialLength.IsFull ? 1 : 7;
        for (int value = 0; value <= byte.MaxValue; value++)
        {
            for (int position = value % stride; position < Length; position += stride)
            {
                byte[] text = [.. Enumerable.Repeat((byte)'1', Length)];
                text[position] = (byte)value;
                check(GuardedMemory.ForThisThread.CopyNextToGuard(text, atEnd: position % 2 == 0), value, position);
            }
        }
    }
}
