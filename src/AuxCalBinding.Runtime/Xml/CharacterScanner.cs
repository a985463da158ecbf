using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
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
    /// <summary>Passes over ASCII that means nothing to XML.</summary>
    public static int SkipOrdinary(ReadOnlySpan<byte> text, int position)
    {
        for (; Vector128.IsHardwareAccelerated && position <= text.Length - Vector128<byte>.Count; position += Vector128<byte>.Count)
        {
            Vector128<sbyte> bytes = Vector128.Create(text[position..]).AsSByte();
            Vector128<sbyte> isSpace = Is(bytes, '\n') | Is(bytes, '\r') | Is(bytes, '\t');
            Vector128<sbyte> isMarkup = Is(bytes, '<') | Is(bytes, '&') | Is(bytes, ']');
            uint special = ((Vector128.LessThan(bytes, Vector128.Create((sbyte)' ')) & ~isSpace) | isMarkup).ExtractMostSignificantBits();
            if (special != 0)
            {
                return position + BitOperations.TrailingZeroCount(special);
            }
        }

        while (position < text.Length && IsOrdinary(text[position]))
        {
            position++;
        }

        return position;
    }

    /// <summary>Passes quickly over digits, signs, points, exponent markers and spaces. It may stop early, but never passes a letter of NaN or INF.</summary>
    public static int SkipNumbers(ReadOnlySpan<byte> text, int position) => SkipNumbers(text, position, VectorJobs.Width);

    public static unsafe int SkipNumbers(ReadOnlySpan<byte> text, int position, VectorWidth width)
    {
        ReadOnlySpan<byte> rest = text[position..];
        fixed (byte* bytes = rest)
        {
            return position + (width == VectorWidth.None || rest.IsEmpty ? 0 : VectorJobs.Run(new NumericRun(bytes, rest.Length), width));
        }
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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<sbyte> Is(Vector128<sbyte> bytes, char letter) => Vector128.Equals(bytes, Vector128.Create((sbyte)letter));

    private static bool IsOrdinary(byte value) =>
        value is >= (byte)' ' and < 0x80 and not ((byte)'<' or (byte)'&' or (byte)']') || XmlChars.IsSpace(value);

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

    /// <summary>Measures how much of a text is numeric, as far as whole vectors reach.</summary>
    private readonly unsafe struct NumericRun(byte* text, int length) : IVectorJob
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int Run<T>()
            where T : unmanaged, IByteVector<T>
        {
            byte* next = text;
            for (byte* last = text + length - (2 * sizeof(T)); next <= last; next += 2 * sizeof(T))
            {
                if (T.Bits(IsNumeric(T.Load(next)) & IsNumeric(T.Load(next + sizeof(T)))) != ulong.MaxValue >> (64 - sizeof(T)))
                {
                    break;
                }
            }

            for (byte* last = text + length - sizeof(T); next <= last; next += sizeof(T))
            {
                int run = BitOperations.TrailingZeroCount(~T.Bits(IsNumeric(T.Load(next))));
                if (run < sizeof(T))
                {
                    return (int)(next - text) + run;
                }
            }

            return (int)(next - text);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static T IsNumeric<T>(T bytes)
            where T : unmanaged, IByteVector<T> =>
            T.AtMost(bytes - T.Of('+'), T.Of('9' - '+')) | T.Equal(bytes | T.Of(0x20), T.Of('e')) | T.Equal(bytes, T.Of(' '));
    }
}
