using System.Globalization;
using System.Numerics;
using AuxCalBinding.Fuzz;
using AuxCalBinding.Runtime.Buffers.Vectors;
using AuxCalBinding.Runtime.Numbers;

namespace AuxCalBinding.Tests.Runtime.Numbers;

/// <summary>Every path that this machine has gives the bits of double.Parse, with the text up against a guard page.</summary>
public class NumberParsingTests
{
    private const int SeveralBatches = 100;

    internal static readonly VectorWidth[] Paths =
        VectorJobs.Width == VectorWidth.None ? [VectorWidth.None] : Enum.GetValues<VectorWidth>();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_million_free_spellings_are_exact(int seed)
    {
        var random = new Random(seed);
        for (int list = 0; list < 1000; list++)
        {
            AssertExact(
                [
                    .. Enumerable
                        .Range(0, 1000)
                        .Select(_ => Spell(random, random.Next(12), random.Next(-1, 14), random.Next(4), list % 2 == 0 ? 30 : 290)),
                ],
                random
            );
        }
    }

    [Fact]
    public void A_million_numbers_in_runs_of_one_format_are_exact()
    {
        var random = new Random(3);
        for (int list = 0; list < 8000; list++)
        {
            (int whole, int decimals, int exponentDigits, int largest) = (
                random.Next(1, 8),
                random.Next(9),
                random.Next(5),
                random.Next(2) == 0 ? 15 : 32
            );
            AssertExact(
                [
                    .. Enumerable
                        .Range(0, random.Next(260))
                        .Select(_ => Spell(random, random.Next(whole + 1), decimals, exponentDigits, largest)),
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
        for (int list = 0; list < 400; list++)
        {
            int reach = random.Next(120);
            AssertExact(
                [
                    .. Enumerable
                        .Range(0, random.Next(500))
                        .Select(_ => (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-reach, reach)))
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
        for (int list = 0; list < 2000; list++)
        {
            // The first 19 digits of a halfway point, and their neighbours.
            int twos = random.Next(-350, 300);
            BigInteger halfway = (2 * random.NextInt64(1L << 52, 1L << 53)) + 1;
            string digits = (twos < 0 ? halfway * BigInteger.Pow(5, -twos) : halfway << twos).ToString(CultureInfo.InvariantCulture);
            decimal first = decimal.Parse(digits.PadRight(19, '0')[..19], CultureInfo.InvariantCulture);
            int exponent = digits.Length - 19 + Math.Min(twos, 0);
            AssertExact(
                [.. Enumerable.Range(-50, SeveralBatches).Select(step => FormattableString.Invariant($"{first + step}e{exponent}"))],
                random
            );
        }
    }

    // Among short words a long one is first seen in part, and its end must not pass for the whole.
    [Theory]
    [InlineData("")]
    [InlineData("e5")]
    [InlineData("e+05")]
    [InlineData("E-005")]
    public void One_long_word_among_short_ones_is_exact(string exponent)
    {
        var random = new Random(8);
        foreach (string neighbour in (string[])["1.5", "1.5" + exponent])
        {
            for (int digits = 1; digits < 40; digits++)
            {
                for (int point = -1; point <= digits; point++)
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

    // A word's window also holds the ends of those before it.
    [Fact]
    public void Every_short_word_is_judged_as_by_double_Parse_whatever_precedes_it()
    {
        string[] neighbours = ["1e5", "-1.", "7", "+.5E-07", "12345678901234567"];
        var random = new Random(6);
        IEnumerable<string> words = [""];
        for (int length = 1; length <= 5; length++)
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
        for (int exponent = PowersOfTen.SmallestWide; exponent <= PowersOfTen.LargestWide; exponent++)
        {
            BigInteger power = BigInteger.Pow(10, Math.Abs(exponent));
            BigInteger scaled = exponent < 0 ? (BigInteger.One << 2000) / power : power << 128;
            Assert.Equal(scaled >> (int)(scaled.GetBitLength() - 128), PowersOfTen.Wide(exponent));
        }
    }

    [Fact]
    public void Every_power_of_ten_in_a_run_is_exact()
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
        for (int place = 0; place < word.Length; place++)
        {
            for (char letter = '!'; letter < 0x7F; letter++)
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
    public void What_is_no_finite_number_is_refused_at_any_position(string word)
    {
        for (int position = 0; position < SeveralBatches; position++)
        {
            string text = string.Join(' ', Enumerable.Range(0, SeveralBatches).Select(index => index == position ? word : "1.000e+10"));
            Assert.All(Paths, path => Assert.Null(Parse(text, path, atEnd: true)));
        }
    }

    private static string Spell(Random random, int whole, int decimals, int exponentDigits, int largestExponent)
    {
        string mantissa = Digits(decimals > 0 ? whole : Math.Max(whole, 1)) + (decimals < 0 ? "" : "." + Digits(decimals));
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
            Assert.All(Paths, path => Assert.Null(Parse(string.Join(' ', words), path, atEnd: true)));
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
        foreach (VectorWidth path in Paths)
        {
            long[] found = Parse(text, path, atEnd: random.Next(2) == 0);
            Assert.Equal(expected.Length, found?.Length);
            int same = expected.AsSpan().CommonPrefixLength(found);
            Assert.True(same == words.Length, $"{path} misreads {words.ElementAtOrDefault(same)}");
        }
    }

    private static long[] Parse(string text, VectorWidth path, bool atEnd)
    {
        using var parser = new RealListParser(GuardedMemory.ForThisThread.Place(Encoding.UTF8.GetBytes(text), atEnd).Span, path);
        double[] values = [.. new double[parser.Count], 42];
        bool isParsed = parser.TryParse(values.AsSpan(..^1));
        Assert.Equal(42, values[^1]);
        return isParsed ? Array.ConvertAll(values[..^1], BitConverter.DoubleToInt64Bits) : null;
    }
}
