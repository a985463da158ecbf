using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>Where characters stand decides which are special, and whether a bad one makes a value unknown.</summary>
internal enum CharacterContext
{
    Text,
    AttributeValue,
    CData,
    Remark,
}

/// <summary>Checks a run of characters: their encoding, their legality and their references. It reports one fault a run.</summary>
internal static class CharacterScanner
{
    private static readonly SearchValues<byte> Ordinary = SearchValues.Create(
        "\t\n\r !\"#$%'()*+,-./0123456789:;=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\^_`abcdefghijklmnopqrstuvwxyz{|}~\u007F"u8
    );

    /// <summary>Passes over ASCII that means nothing to XML.</summary>
    public static int SkipOrdinary(ReadOnlySpan<byte> text, int position) =>
        text[position..].IndexOfAnyExcept(Ordinary) is >= 0 and int run ? position + run : text.Length;

    /// <summary>Passes quickly over digits, signs, points, exponent markers and spaces. It may stop early, but never passes a letter of NaN or INF.</summary>
    public static int SkipNumbers(ReadOnlySpan<byte> text, int position)
    {
        // Narrower hardware splits each wide vector into several.
        foreach (
            Vector512<byte> bytes in Vector128.IsHardwareAccelerated ? MemoryMarshal.Cast<byte, Vector512<byte>>(text[position..]) : []
        )
        {
            ulong numeric = (
                Vector512.LessThanOrEqual(bytes - Vector512.Create((byte)'+'), Vector512.Create((byte)('9' - '+')))
                | Vector512.Equals(bytes | Vector512.Create((byte)0x20), Vector512.Create((byte)'e'))
                | Vector512.Equals(bytes, Vector512.Create((byte)' '))
            ).ExtractMostSignificantBits();
            if (numeric != ulong.MaxValue)
            {
                return position + BitOperations.TrailingZeroCount(~numeric);
            }

            position += Vector512<byte>.Count;
        }

        return position;
    }

    /// <summary>Scans to the end of <paramref name="text"/> or, in element text, to the next tag, and gives where it stopped.</summary>
    public static int Scan(ReadOnlySpan<byte> text, int position, CharacterContext context, out Fault? fault)
    {
        fault = null;
        for (position = SkipOrdinary(text, position); position < text.Length; position = SkipOrdinary(text, position))
        {
            if (text[position] == '<' && context == CharacterContext.Text)
            {
                return position;
            }

            int length = Check(text[position..], context, out fault);
            if (fault is not null)
            {
                fault = fault with { Offset = position, IsFatal = context != CharacterContext.Remark };
                return context == CharacterContext.Text && text[position..].IndexOf((byte)'<') is >= 0 and int tag
                    ? position + tag
                    : text.Length;
            }

            position += length;
        }

        return text.Length;
    }

    private static int Check(ReadOnlySpan<byte> rest, CharacterContext context, out Fault? fault)
    {
        fault = null;
        if (rest[0] == '&' && context is CharacterContext.Text or CharacterContext.AttributeValue)
        {
            int reference = XmlChars.ReadReference(rest, out _);
            if (reference == 0)
            {
                int shown = rest.IndexOfAny("; <"u8) is >= 0 and int end ? end + 1 : rest.Length;
                fault = new Fault(
                    XmlRules.Malformed,
                    $"found {Wording.Quote(rest[..shown])}, expected a reference that XML predefines; write a plain & as &amp;"
                );
            }

            return reference;
        }

        if (Rune.DecodeFromUtf8(rest, out Rune rune, out int length) != OperationStatus.Done)
        {
            fault = new Fault(XmlRules.Encoding, $"the byte 0x{rest[0]:X2} is not UTF-8; save the file as UTF-8, or declare its code page");
        }
        else if (!XmlChars.IsLegal(rune.Value))
        {
            fault = new Fault(XmlRules.Malformed, $"XML does not allow the character U+{rune.Value:X4}");
        }
        else if (context == CharacterContext.Text && rest.StartsWith("]]>"u8))
        {
            fault = new Fault(XmlRules.Malformed, "found ']]>' outside a CDATA section");
        }

        return length;
    }
}
