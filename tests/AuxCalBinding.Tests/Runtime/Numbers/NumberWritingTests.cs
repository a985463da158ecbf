using System.Globalization;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Numbers;
using CsCheck;

namespace AuxCalBinding.Tests.Runtime.Numbers;

/// <summary>Tests that a double is written with the fewest digits that read back as the same bits.</summary>
public class NumberWritingTests
{
    [Theory]
    [InlineData(0.0, "0")]
    [InlineData(0.05, "0.05")]
    [InlineData(-51.282, "-51.282")]
    [InlineData(3.174e10, "3.174E+10")]
    [InlineData(123456789012, "123456789012")]
    [InlineData(0.0001, "0.0001")]
    [InlineData(0.00001, "1E-05")]
    [InlineData(0.1 + 0.2, "0.30000000000000004")]
    [InlineData(double.Epsilon, "5E-324")]
    [InlineData(double.NaN, "NaN")]
    [InlineData(double.NegativeInfinity, "-INF")]
    public void Double_is_written_in_the_expected_notation(double value, string expected) => Assert.Equal(expected, Write(value));

    [Fact]
    public void Negative_zero_keeps_its_sign() => Assert.Equal("-0", Write(-0.0));

    [Fact]
    public void Generated_doubles_read_back_in_the_fewest_digits()
    {
        var source = new PCG(1, 2);
        Gen<double> doubles = Gen.OneOf(
            Gen.Double,
            Gen.Long.Select(BitConverter.Int64BitsToDouble),
            Gen.Select(Gen.Int[-99_999_999, 99_999_999], Gen.Int[-25, 25], Scaled)
        );
        int rounds = TrialLength.Rounds(quick: 20_000, full: 500_000);
        for (int count = 0; count < rounds; count++)
        {
            AssertShortestExact(doubles.Generate(source, null, out _));
        }
    }

    [Fact]
    public void Powers_of_two_and_ten_and_their_neighbours_read_back_in_the_fewest_digits()
    {
        foreach (
            double power in Enumerable
                .Range(-1074, 2098)
                .Select(exponent => Math.ScaleB(1, exponent))
                .Concat(Enumerable.Range(-323, 632).Select(exponent => Scaled(1, exponent)))
        )
        {
            Array.ForEach([Math.BitDecrement(power), power, Math.BitIncrement(power)], AssertShortestExact);
        }
    }

    private static double Scaled(int digits, int exponent) =>
        double.Parse(FormattableString.Invariant($"{digits}e{exponent}"), CultureInfo.InvariantCulture);

    private static void AssertShortestExact(double value)
    {
        if (double.IsFinite(value))
        {
            string text = Write(value);
            string bclText = value.ToString("R", CultureInfo.InvariantCulture);
            Assert.True(
                BitConverter.DoubleToInt64Bits(double.Parse(text, CultureInfo.InvariantCulture)) == BitConverter.DoubleToInt64Bits(value),
                $"{bclText} is written as {text}"
            );

            // The BCL's own shortest form does not read back for a few powers of two.
            Assert.True(
                CountSignificantDigits(text) <= CountSignificantDigits(bclText)
                    || double.Parse(bclText, CultureInfo.InvariantCulture) != value,
                $"{text} is longer than {bclText}"
            );
        }

        static int CountSignificantDigits(string text) => string.Concat(text.Split('E')[0].Where(char.IsAsciiDigit)).Trim('0').Length;
    }

    private static string Write(double value)
    {
        using var text = new ByteBuffer();
        RealFormatter.Write(value, text);
        return Encoding.UTF8.GetString(text.Written);
    }
}
