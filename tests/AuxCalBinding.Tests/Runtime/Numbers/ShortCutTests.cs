using System.Globalization;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Values;

namespace AuxCalBinding.Tests.Runtime.Numbers;

/// <summary>The parsers of common spellings may decline, but must never differ from the general ones.</summary>
public class ShortCutTests
{
    private const int Trials = 60_000;

    [Fact]
    public void A_common_time_is_what_the_exact_type_reads()
    {
        int read = 0;
        foreach (
            string text in Variants(
                "0123456789:-+.TZ ",
                "2024-02-29T23:59:59Z",
                "2021-04-01T05:26:24.2099901-14:00",
                "0001-01-01T00:00:00+01:00",
                "1999-12-31T00:00:00.5"
            )
        )
        {
            if (CommonTime.TryRead(Encoding.UTF8.GetBytes(text), out DateTime time))
            {
                DateTime exact = XsdDateTime.Parse(text).ToDateTime();
                Assert.Equal((exact, exact.Kind), (time, time.Kind));
                read++;
            }
        }

        Assert.InRange(read, Trials / 20, Trials / 2);
    }

    [Fact]
    public void A_time_is_written_as_the_BCL_writes_it()
    {
        var random = new Random(3);
        byte[] room = new byte[27];
        foreach (
            long ticks in Enumerable
                .Range(0, 5000)
                .Select(_ => random.NextInt64(DateTime.MaxValue.Ticks))
                .Concat([0, 1, DateTime.MaxValue.Ticks])
        )
        {
            CommonTime.Write(ticks, room);
            Assert.Equal(new DateTime(ticks).ToString("O", CultureInfo.InvariantCulture), Encoding.UTF8.GetString(room));
        }
    }

    [Fact]
    public void A_short_number_is_what_the_BCL_reads_down_to_its_trailing_zeros()
    {
        int read = 0;
        foreach (string text in Variants("0123456789-+.e ", "-12.50", "0", "123456789012345678", "0.0000000000000001", "255"))
        {
            byte[] utf8 = Encoding.UTF8.GetBytes(text);
            if (FewDigits.TryRead(utf8, out decimal number))
            {
                Assert.Equal(decimal.GetBits(XsdDecimal.Parse(text).ToDecimal()), decimal.GetBits(number));
                read++;
            }

            bool fits = byte.TryParse(text.Trim(), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out byte expected);
            Assert.Equal(fits, XsdTypes.Integer<byte>().Parse(utf8, out byte small) is null && small == expected);
        }

        Assert.InRange(read, Trials / 5, Trials);
    }

    private static IEnumerable<string> Variants(string letters, params string[] sound)
    {
        var random = new Random(1);
        for (int trial = 0; trial < Trials; trial++)
        {
            string text = sound[random.Next(sound.Length)];
            int at = random.Next(text.Length);
            yield return text.Remove(at, random.Next(4) == 0 ? 0 : 1)
                .Insert(at, random.Next(6) == 0 ? "" : $"{letters[random.Next(letters.Length)]}");
        }
    }
}
