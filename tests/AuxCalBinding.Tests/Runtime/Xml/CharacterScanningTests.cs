using AuxCalBinding.Fuzz;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Xml;
using AuxCalBinding.Tests.Runtime.Numbers;

namespace AuxCalBinding.Tests.Runtime.Xml;

/// <summary>Every byte at every place of a text that lies up against a guard page.</summary>
public class CharacterScanningTests
{
    private const int Length = 300;

    [Fact]
    public void Only_plain_ASCII_is_ordinary()
    {
        ForEveryByteAndPlace(
            (text, value, place) =>
            {
                bool isOrdinary = value is '\t' or '\n' or '\r' or (>= ' ' and < 0x80 and not ('<' or '&' or ']'));
                Assert.All(
                    NumberParsingTests.Paths,
                    width => Assert.Equal(isOrdinary ? Length : place, CharacterScanner.SkipOrdinary(text.Span, 0, width))
                );
            }
        );
    }

    [Fact]
    public void Skipping_numbers_passes_nothing_else_and_stops_early_only_near_the_end()
    {
        ForEveryByteAndPlace(
            (text, value, place) =>
            {
                int end = "0123456789+-.,/eE ".Contains((char)value, StringComparison.Ordinal) ? Length : place;
                Assert.All(
                    NumberParsingTests.Paths,
                    width =>
                        Assert.InRange(
                            CharacterScanner.SkipNumbers(text.Span, 0, width),
                            width == VectorWidth.None ? 0 : Math.Min(end, Length - 64),
                            end
                        )
                );
            }
        );
    }

    private static void ForEveryByteAndPlace(Action<ReadOnlyMemory<byte>, int, int> check)
    {
        for (int value = 0; value <= byte.MaxValue; value++)
        {
            for (int place = 0; place < Length; place++)
            {
                byte[] text = [.. Enumerable.Repeat((byte)'1', Length)];
                text[place] = (byte)value;
                check(GuardedMemory.ForThisThread.Place(text, atEnd: place % 2 == 0), value, place);
            }
        }
    }
}
