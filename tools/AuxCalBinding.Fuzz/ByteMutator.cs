using System.Text;

namespace AuxCalBinding.Fuzz;

/// <summary>Makes a few random changes to the bytes of an input: deletions, duplications, bit flips and inserted syntax.</summary>
internal static class ByteMutator
{
    private static readonly byte[][] Fragments = Array.ConvertAll(
        [
            "<",
            ">",
            "/>",
            "</",
            "&",
            "&amp;",
            "&#32;",
            "&#x31;",
            "&#0;",
            "&#xD800;",
            "&#13;",
            "<!--",
            "-->",
            "<!-- c -->",
            "--",
            "<![CDATA[",
            "]]>",
            "<![CDATA[]]>",
            "<?pi x?>",
            "<?xml ",
            "?>",
            "<!DOCTYPE a>",
            "<a>",
            "<a/>",
            "</a>",
            " a='1'",
            " units=\"dB\"",
            " count='3'",
            " xmlns='u'",
            " xmlns:p='u'",
            "p:",
            ":",
            "\"",
            "'",
            "=",
            " ",
            "  ",
            "\t",
            "\n",
            "\r",
            "\r\n",
            "\0",
            "\u0001",
            "é",
            "\u00A0",
            "\uFEFF",
            "\uFFFE",
            "😀",
            "0",
            "9",
            "00000000",
            "99999999999999999999",
            "-",
            "+",
            ",",
            ".",
            "/",
            "e",
            "E",
            "e-",
            "e+30",
            "e999",
            "e-999",
            "NaN",
            "INF",
            "-0",
            "[",
            "]",
            "{",
            "}",
            "null",
            "\\",
            "\\ud800",
            "../",
            "%2e",
        ],
        Encoding.UTF8.GetBytes
    );

    public static byte[] Mutate(byte[] input, Random random)
    {
        List<byte> bytes = [.. input];
        int mutationCount = random.Next(3) == 0 ? random.Next(1, 6) : 1;
        for (int mutation = 0; mutation < mutationCount; mutation++)
        {
            int offset = PickOffset(bytes, random);
            int length = Math.Min(bytes.Count - offset, random.Next(2) == 0 ? 1 : random.Next(60));
            switch (random.Next(12))
            {
                case 0: // Delete a range, or truncate the input.
                    bytes.RemoveRange(offset, random.Next(4) == 0 ? bytes.Count - offset : length);
                    break;
                case 1: // Duplicate a range.
                    bytes.InsertRange(PickOffset(bytes, random), bytes.GetRange(offset, length));
                    break;
                case 2 or 3 when offset < bytes.Count: // Replace a byte, or flip one of its bits.
                    bytes[offset] = (byte)(random.Next(2) == 0 ? random.Next(256) : bytes[offset] ^ (1 << random.Next(8)));
                    break;
                case 4 or 5 or 6: // Replace a byte with a fragment of syntax.
                    bytes.RemoveRange(offset, Math.Min(1, bytes.Count - offset));
                    bytes.InsertRange(offset, Fragments[random.Next(Fragments.Length)]);
                    break;
                default: // Insert a fragment of syntax.
                    bytes.InsertRange(offset, Fragments[random.Next(Fragments.Length)]);
                    break;
            }
        }

        return [.. bytes];
    }

    // Most bytes are in names, where any change is simply rejected. So offsets in numbers and between tags are favoured.
    private static int PickOffset(List<byte> bytes, Random random)
    {
        int offset = random.Next(bytes.Count + 1);
        int favoured = random.Next(3) switch
        {
            0 => bytes.FindIndex(offset, value => char.IsAsciiDigit((char)value)),
            1 => bytes.IndexOf((byte)'>', offset) + random.Next(2),
            _ => offset,
        };
        return favoured > 0 ? favoured : offset;
    }
}
