using System.Globalization;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Values;

namespace AuxCalBinding.Tests.Runtime.Numbers;

/// <summary>Tests that the fast paths for common times and short numbers either decline a text or agree with the general code.</summary>
public class FastPathTests
{
    private const int Trials = 60_000;

    [Fact]
    public void Time_read_by_the_fast_path_equals_the_result_of_XsdDateTime()
    {
        int acceptedCount = 0;
        foreach (
            string text in Mutate(
                "0123456789:-+.TZ ",
                "2024-02-29T23:59:59Z",
                "2021-04-01T05:26:24.2099901-14:00",
                "0001-01-01T00:00:00+01:00",
                "1999-12-31T00:00:00.5"
            )
        )
        {
            if (Utf8DateTime.TryRead(Encoding.UTF8.GetBytes(text), out DateTime time))
            {
                DateTime exact = XsdDateTime.Parse(text).ToDateTime();
                Assert.Equal((exact, exact.Kind), (time, time.Kind));
                acceptedCount++;
            }
        }

        Assert.InRange(acceptedCount, Trials / 20, Trials / 2);
    }

    [Fact]
    public void Time_written_by_the_fast_path_equals_the_round_trip_format()
    {
        var random = new Random(3);
        byte[] buffer = new byte[27];
        foreach (
            long ticks in Enumerable
                .Range(0, 5000)
                .Select(_ => random.NextInt64(DateTime.MaxValue.Ticks))
                .Concat([0, 1, DateTime.MaxValue.Ticks])
        )
        {
            Utf8DateTime.Write(ticks, buffer);
            Assert.Equal(new DateTime(ticks).ToString("O", CultureInfo.InvariantCulture), Encoding.UTF8.GetString(buffer));
        }
    }

    [Fact]
    public void Short_number_equals_the_general_result_including_trailing_zeros()
    {
        int acceptedCount = 0;
        foreach (string text in Mutate("0123456789-+.e ", "-12.50", "0", "123456789012345678", "0.0000000000000001", "255"))
        {
            byte[] utf8 = Encoding.UTF8.GetBytes(text);
            if (ShortNumberParser.TryParse(utf8, out decimal number))
            {
                Assert.Equal(decimal.GetBits(XsdDecimal.Parse(text).ToDecimal()), decimal.GetBits(number));
                acceptedCount++;
            }

            bool fits = byte.TryParse(text.Trim(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out byte expected);
            Assert.Equal(fits, XsdTypes.Integer<byte>().Parse(utf8, out byte small) is null && small == expected);
        }

        Assert.InRange(acceptedCount, Trials / 5, Trials);
    }

    // Yields valid texts with one character replaced, inserted or removed.
    private static IEnumerable<string> Mutate(string alphabet, params string[] validTexts)
    {
        var random = new Random(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            string text = validTexts[random.Next(validTexts.Length)];
            int at = random.Next(text.Length);
            yield return text.Remove(at, random.Next(4) == 0 ? 0 : 1)
                .Insert(at, random.Next(6) == 0 ? "" : $"{alphabet[random.Next(alphabet.Length)]}");
        }
    }
}
