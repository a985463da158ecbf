using System.Globalization;
using AuxCalBinding.Fuzz;

namespace AuxCalBinding.Tests;

/// <summary>Every path that this machine has gives the bits of double.Parse, with the text up against a guard page.</summary>
public class NumberParsingTests
{
    private static readonly ParsePath[] Paths =
    [
        .. Enum.GetValues<ParsePath>().Where(path => path != ParsePath.Runs || NumberRunParser.IsSupported),
    ];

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
    [InlineData("-0.000")]
    [InlineData("-0.000e+00")]
    [InlineData("0e99999999999")]
    [InlineData("1e-99999999999")]
    public void Hard_cases_are_exact(string word) => AssertExact([.. Enumerable.Repeat(word, 40)], new Random(0));

    [Theory]
    [InlineData("+3.174e+10")]
    [InlineData("-51.282")]
    [InlineData("1.2345678E-007")]
    public void Any_one_changed_byte_gives_the_value_of_double_Parse_or_a_refusal(string word)
    {
        for (int place = 0; place < word.Length; place++)
        {
            for (char letter = '!'; letter < 0x7F; letter++)
            {
                string[] words = [.. Enumerable.Repeat(word, 50)];
                words[(place + letter) % words.Length] = word[..place] + letter + word[(place + 1)..];
                if (
                    words.All(each =>
                        double.TryParse(each, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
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
        }
    }

    [Theory]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("-.e+10")]
    [InlineData("1e")]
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
        for (int position = 0; position < 40; position++)
        {
            string text = string.Join(' ', Enumerable.Range(0, 40).Select(index => index == position ? word : "1.000e+10"));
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

    private static void AssertExact(string[] words, Random random)
    {
        string text =
            random.Next(8) > 0
                ? string.Join(' ', words)
                : string.Concat(
                    words.Select(word => word + ((string[])[" ", " ", "\t", "\r\n", "  ", "\n                  "])[random.Next(6)])
                );
        long[] expected = Array.ConvertAll(words, word => BitConverter.DoubleToInt64Bits(double.Parse(word, CultureInfo.InvariantCulture)));
        foreach (ParsePath path in Paths)
        {
            long[] found = Parse(text, path, atEnd: random.Next(2) == 0);
            Assert.Equal(expected.Length, found?.Length);
            int same = expected.AsSpan().CommonPrefixLength(found);
            Assert.True(same == words.Length, $"{path} misreads {words.ElementAtOrDefault(same)}");
        }
    }

    private static long[] Parse(string text, ParsePath path, bool atEnd)
    {
        using var parser = new RealListParser(GuardedMemory.ForThisThread.Place(Encoding.UTF8.GetBytes(text), atEnd).Span, path);
        double[] values = [.. new double[parser.Count], 42];
        bool isParsed = parser.TryParse(values.AsSpan(..^1));
        Assert.Equal(42, values[^1]);
        return isParsed ? Array.ConvertAll(values[..^1], BitConverter.DoubleToInt64Bits) : null;
    }
}
