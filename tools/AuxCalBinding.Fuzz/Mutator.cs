using System.Text;

namespace AuxCalBinding.Fuzz;

internal static class Mutator
{
    private static readonly byte[][] Fragments = Array.ConvertAll(
        [
            "<", ">", "/>", "</", "&", "&amp;", "&#32;", "&#x31;", "&#0;", "&#xD800;", "&#13;", "<!--", "-->",
            "<!-- c -->", "--", "<![CDATA[", "]]>", "<![CDATA[]]>", "<?pi x?>", "<?xml ", "?>", "<!DOCTYPE a>", "<a>",
            "<a/>", "</a>", " a='1'", " units=\"dB\"", " count='3'", " xmlns='u'", " xmlns:p='u'", "p:", ":", "\"", "'",
            "=", " ", "  ", "\t", "\n", "\r", "\r\n", "\0", "\u0001", "é", "\u00A0", "\uFEFF", "\uFFFE", "😀", "0", "9",
            "00000000", "99999999999999999999", "-", "+", ",", ".", "/", "e", "E", "e-", "e+30", "e999", "e-999", "NaN",
            "INF", "-0", "[", "]", "{", "}", "null", "\\", "\\ud800", "../", "%2e",
        ],
        Encoding.UTF8.GetBytes
    );

    public static byte[] Mutate(byte[] input, Random random)
    {
        List<byte> bytes = [.. input];
        for (int step = random.Next(3) == 0 ? random.Next(1, 6) : 1; step > 0; step--)
        {
            int at = PickPlace(bytes, random);
            int length = Math.Min(bytes.Count - at, random.Next(2) == 0 ? 1 : random.Next(60));
            switch (random.Next(12))
            {
                case 0:
                    bytes.RemoveRange(at, random.Next(4) == 0 ? bytes.Count - at : length);
                    break;
                case 1:
                    bytes.InsertRange(PickPlace(bytes, random), bytes.GetRange(at, length));
                    break;
                case 2 or 3 when at < bytes.Count:
                    bytes[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : bytes[at] ^ (1 << random.Next(8)));
                    break;
                case 4 or 5 or 6:
                    bytes.RemoveRange(at, Math.Min(1, bytes.Count - at));
                    bytes.InsertRange(at, Fragments[random.Next(Fragments.Length)]);
                    break;
                default:
                    bytes.InsertRange(at, Fragments[random.Next(Fragments.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }

    // Most bytes are in names, where any change is simply refused, so places in numbers and between tags are favoured.
    private static int PickPlace(List<byte> bytes, Random random)
    {
        int at = random.Next(bytes.Count + 1);
        int favoured = random.Next(3) switch
        {
            0 => bytes.FindIndex(at, value => char.IsAsciiDigit((char)value)),
            1 => bytes.IndexOf((byte)'>', at) + random.Next(2),
            _ => at,
        };
        return favoured > 0 ? favoured : at;
    }
}
