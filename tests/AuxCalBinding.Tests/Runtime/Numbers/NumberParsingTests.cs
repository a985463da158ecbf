using System.Globalization;
using System.Numerics;
using AuxCalBinding.Fuzz;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Tests.Runtime.Numbers;

/// <summary>
/// Tests that every vector width of this machine parses a list to the same bits as <c>double.Parse</c>. The text is placed next to a
/// guard page, so that any read outside it crashes the test.
/// </summary>
public class NumberParsingTests
{
    // A list of this many words fills more than one batch of even the widest vectors.
    private const int SeveralBatches = 100;

    internal static readonly VectorWidth[] SupportedVectorWidths =
        VectorJobRunner.Width == VectorWidth.None ? [VectorWidth.None] : Enum.GetValues<VectorWidth>();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void Lists_of_mixed_notations_are_exact(int seed)
    {
        var random = new Random(seed);
        int listCount = TrialLength.Rounds(quick: 30, full: 1000);
        for (int list = 0; list < listCount; list++)
        {
            int maxExponent = list % 2 == 0 ? 30 : 290;
            IEnumerable<string> words = Enumerable
                .Range(0, 1000)
                .Select(_ => CreateRandomNumber(random, random.Next(12), random.Next(-1, 14), random.Next(4), maxExponent));
            AssertExact([.. words], random);
        }
    }

    [Fact]
    public void Lists_in_one_format_are_exact()
    {
        var random = new Random(3);
        int listCount = TrialLength.Rounds(quick: 200, full: 8000);
        for (int list = 0; list < listCount; list++)
        {
            int integerDigits = random.Next(1, 8);
            int decimals = random.Next(9);
            int exponentDigits = random.Next(5);
            int maxExponent = random.Next(2) == 0 ? 15 : 32;
            AssertExact(
                [
                    .. Enumerable
                        .Range(0, random.Next(260))
                        .Select(_ => CreateRandomNumber(random, random.Next(integerDigits + 1), decimals, exponentDigits, maxExponent)),
                ],
                random
            );
        }
    }

    [Theory]
    [InlineData("R")]
    [InlineData("G17")]
    [InlineData("e18")]
    [InlineData("E15")]
    [InlineData("F12")]
    public void Long_numbers_are_exact(string format)
    {
        var random = new Random(5);
        int listCount = TrialLength.Rounds(quick: 30, full: 400);
        for (int list = 0; list < listCount; list++)
        {
            int maxExponent = random.Next(120);
            AssertExact(
                [
                    .. Enumerable
                        .Range(0, random.Next(500))
                        .Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-maxExponent, maxExponent)))
                        .Select(value => value.ToString(format, CultureInfo.InvariantCulture)),
                ],
                random
            );
        }
    }

    [Fact]
    public void Numbers_close_to_halfway_between_two_doubles_are_exact()
    {
        var random = new Random(7);
        int listCount = TrialLength.Rounds(quick: 200, full: 2000);
        for (int list = 0; list < listCount; list++)
        {
            // The first 19 digits of a halfway point, and their neighbours.
            int binaryExponent = random.Next(-350, 300);
            BigInteger halfway = (2 * random.NextInt64(1L << 52, 1L << 53)) + 1;
            string digits = (binaryExponent < 0 ? halfway * BigInteger.Pow(5, -binaryExponent) : halfway << binaryExponent).ToString(
                CultureInfo.InvariantCulture
            );
            decimal first = decimal.Parse(digits.PadRight(19, '0')[..19], CultureInfo.InvariantCulture);
            int exponent = digits.Length - 19 + Math.Min(binaryExponent, 0);
            AssertExact(
                [.. Enumerable.Range(-50, SeveralBatches).Select(step => FormattableString.Invariant($"{first + step}e{exponent}"))],
                random
            );
        }
    }

    // The parser first looks at only the last 16 bytes of each word, and must not mistake the end of a long word for all of it.
    [Theory]
    [InlineData("")]
    [InlineData("e5")]
    [InlineData("e+05")]
    [InlineData("E-005")]
    public void One_long_word_among_short_ones_is_exact(string exponent)
    {
        var random = new Random(8);
        int pointStep = TrialLength.IsFull ? 1 : 13;
        foreach (string neighbour in (string[])["1.5", "1.5" + exponent])
        {
            for (int digits = 1; digits < 40; digits++)
            {
                for (int point = -1; point <= digits; point += pointStep)
                {
                    foreach (string sign in (string[])["", "-", "1-", "x"])
                    {
                        string mantissa = random.GetString("0123456789", digits);
                        string[] words = [.. Enumerable.Repeat(neighbour, SeveralBatches)];
                        words[random.Next(words.Length)] = sign + (point < 0 ? mantissa : mantissa.Insert(point, ".")) + exponent;
                        AssertExactOrRefused(words);
                    }
                }
            }
        }
    }

    // The bytes that the parser loads for a short word also contain the ends of the words before it.
    [Fact]
    public void Every_short_word_is_accepted_or_refused_as_by_double_Parse_whatever_precedes_it()
    {
        string[] neighbours = ["1e5", "-1.", "7", "+.5E-07", "12345678901234567"];
        var random = new Random(6);
        IEnumerable<string> words = [""];
        int maxLength = TrialLength.IsFull ? 5 : 4;
        for (int length = 1; length <= maxLength; length++)
        {
            words = [.. words.SelectMany(word => "07.e+-".Select(letter => word + letter))];
            foreach (string word in words)
            {
                string[] list = random.GetItems(neighbours.AsSpan(..^random.Next(2)), SeveralBatches);
                list[random.Next(list.Length)] = word;
                AssertExactOrRefused(list);
            }
        }
    }

    [Fact]
    public void The_table_holds_the_first_128_bits_of_each_power_of_ten()
    {
        for (int exponent = PowersOfTen.MinTableExponent; exponent <= PowersOfTen.MaxTableExponent; exponent++)
        {
            BigInteger power = BigInteger.Pow(10, Math.Abs(exponent));
            BigInteger scaled = exponent < 0 ? (BigInteger.One << 2000) / power : power << 128;
            Assert.Equal(scaled >> (int)(scaled.GetBitLength() - 128), PowersOfTen.GetTop128Bits(exponent));
        }
    }

    [Fact]
    public void Lists_with_one_exponent_are_exact_for_each_exponent()
    {
        var random = new Random(4);
        for (int exponent = -40; exponent <= 40; exponent++)
        {
            AssertExact(
                [
                    .. Enumerable
                        .Range(0, 500)
                        .Select(_ => FormattableString.Invariant($"{random.Next(-9, 10)}.{random.Next(10_000_000):D7}e{exponent:+00;-00}")),
                ],
                random
            );
        }
    }

    [Theory]
    [InlineData("9007199254740993")]
    [InlineData("9007199254740992.999999999999999999999999")]
    [InlineData("1.00000000000000011102230246251565404236316680908203125")]
    [InlineData("1.00000000000000011102230246251565404236316680908203126")]
    [InlineData("2.2250738585072011e-308")]
    [InlineData("2.4703282292062327e-324")]
    [InlineData("2.4703282292062328e-324")]
    [InlineData("1.7976931348623158e308")]
    [InlineData("1e23")]
    [InlineData("18446744073709551616")]
    [InlineData("0.000000000000000000000000000000000000001e39")]
    [InlineData("8999999999999999e22")]
    [InlineData("9007199254740993e-22")]
    [InlineData("9999999999999999999")]
    [InlineData("10000000000000000001")]
    [InlineData("100000000000000000000001")]
    [InlineData("1000000000000000000000001")]
    [InlineData("-.00000000000000000000001e-099")]
    [InlineData("-1.00000000000000000000001e+099")]
    [InlineData("1e100")]
    [InlineData("1e0001")]
    [InlineData("-0e-99")]
    [InlineData("5.")]
    [InlineData("5")]
    [InlineData("-0.000")]
    [InlineData("-0.000e+00")]
    [InlineData("0e99999999999")]
    [InlineData("1e-99999999999")]
    public void Hard_cases_are_exact(string word) => AssertExact([.. Enumerable.Repeat(word, SeveralBatches)], new Random(0));

    [Theory]
    [InlineData("+3.174e+10")]
    [InlineData("-51.282")]
    [InlineData("1.2345678E-007")]
    [InlineData("7e5")]
    [InlineData("-1.234567890123456789e+10")]
    [InlineData("0.00012345678901234567")]
    public void Any_one_changed_byte_gives_the_value_of_double_Parse_or_a_refusal(string word)
    {
        // The quick run tries the characters of numbers and their neighbours in ASCII. The full run tries all printable characters.
        string printable = new([.. Enumerable.Range('!', 0x7F - '!').Select(code => (char)code)]);
        string letters = TrialLength.IsFull ? printable : "!*+,-./09:DEFdef";
        for (int place = 0; place < word.Length; place++)
        {
            foreach (char letter in letters)
            {
                string[] words = [.. Enumerable.Repeat(word, SeveralBatches)];
                words[(place + letter) % words.Length] = word[..place] + letter + word[(place + 1)..];
                AssertExactOrRefused(words);
            }
        }
    }

    [Theory]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("-.e+10")]
    [InlineData("1e")]
    [InlineData("e5")]
    [InlineData("1e5e5")]
    [InlineData("1e+05e5")]
    [InlineData("1e5.")]
    [InlineData("1.2.3")]
    [InlineData("1..2")]
    [InlineData(".-5")]
    [InlineData("1e+-5")]
    [InlineData("x00000000000000000000000000000000001")]
    [InlineData("1.000e,10")]
    [InlineData("--1.000e+10")]
    [InlineData("1-1.000e+10")]
    [InlineData("0x10")]
    [InlineData("1_000")]
    [InlineData("１")]
    [InlineData("NaN")]
    [InlineData("1e999")]
    public void Word_that_is_not_a_finite_number_is_refused_at_any_position(string word)
    {
        for (int position = 0; position < SeveralBatches; position++)
        {
            string text = string.Join(' ', Enumerable.Range(0, SeveralBatches).Select(index => index == position ? word : "1.000e+10"));
            Assert.All(SupportedVectorWidths, width => Assert.Null(Parse(text, width, atEnd: true)));
        }
    }

    // A negative number of decimals leaves out the point, and zero exponent digits leave out the exponent.
    private static string CreateRandomNumber(Random random, int integerDigits, int decimals, int exponentDigits, int largestExponent)
    {
        string mantissa = Digits(decimals > 0 ? integerDigits : Math.Max(integerDigits, 1)) + (decimals < 0 ? "" : "." + Digits(decimals));
        int exponent = random.Next(Math.Min(largestExponent, (int)Math.Pow(10, exponentDigits)));
        string sign =
            random.Next(50) == 0 ? ""
            : random.Next(2) == 0 ? "+"
            : "-";
        return ((string[])["", "-", "+"])[random.Next(3)]
            + mantissa
            + (
                exponentDigits == 0
                    ? ""
                    : (largestExponent % 4 == 0 ? "E" : "e") + sign + exponent.ToString($"D{exponentDigits}", CultureInfo.InvariantCulture)
            );

        string Digits(int count) => random.GetString("01234567890009", count);
    }

    private static void AssertExactOrRefused(string[] words)
    {
        if (
            words.All(word =>
                double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            )
        )
        {
            AssertExact(words, new Random(1));
        }
        else
        {
            Assert.All(SupportedVectorWidths, width => Assert.Null(Parse(string.Join(' ', words), width, atEnd: true)));
        }
    }

    private static void AssertExact(string[] words, Random random)
    {
        string text =
            random.Next(8) > 0
                ? string.Join(' ', words)
                : string.Concat(
                    words.Select(word => word + ((string[])[" ", " ", "\t", "\r\n", "  ", "\n                  "])[random.Next(6)])
                );
        long[] expected = Array.ConvertAll(words, word => BitConverter.DoubleToInt64Bits(double.Parse(word, CultureInfo.InvariantCulture)));
        foreach (VectorWidth width in SupportedVectorWidths)
        {
            long[] found = Parse(text, width, atEnd: random.Next(2) == 0);
            Assert.Equal(expected.Length, found?.Length);
            int same = expected.AsSpan().CommonPrefixLength(found);
            Assert.True(same == words.Length, $"{width} misreads {words.ElementAtOrDefault(same)}");
        }
    }

    private static long[] Parse(string text, VectorWidth width, bool atEnd)
    {
        using var parser = new RealListParser(GuardedMemory.ForThisThread.CopyNextToGuard(Encoding.UTF8.GetBytes(text), atEnd).Span, width);

        // The extra value at the end shows whether the parser writes beyond its output.
        double[] values = [.. new double[parser.Count], 42];
        bool isParsed = parser.TryParse(values.AsSpan(..^1));
        Assert.Equal(42, values[^1]);
        return isParsed ? Array.ConvertAll(values[..^1], BitConverter.DoubleToInt64Bits) : null;
    }
}
