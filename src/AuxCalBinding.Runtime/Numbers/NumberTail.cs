using System.Runtime.Intrinsics;

namespace AuxCalBinding.Runtime;

/// <summary>
/// What all numbers of one printf format share: everything from the point on, such as ".999e+99", laid out for a window of
/// 16 bytes that ends where the word does. The sign, the number of digits before the point and the exponent's sign may vary.
/// </summary>
internal readonly ref struct NumberTail
{
    private const int Window = NumberShapes.Window;
    private const int MantissaDigits = 8;
    private const int MostExponentDigits = 3;
    private const int ExponentEnd = 12;
    private const byte ZeroLane = 0xFF;

    /// <summary>The least byte that each place may hold.</summary>
    public Vector128<byte> Least { get; private init; }

    /// <summary>How far above the least it may be.</summary>
    public Vector128<byte> Latitude { get; private init; }

    /// <summary>Moves the mantissa's digits to bytes 0 to 7, the exponent's to 8 to 11, and the exponent's sign to 15.</summary>
    public Vector128<byte> Gather { get; private init; }

    /// <summary>The bytes from the point on.</summary>
    public int Length { get; private init; }

    public int Decimals { get; private init; }

    /// <summary>Gives false unless the word has a point, 1 to 7 decimals, and then nothing or a short, signed exponent.</summary>
    public static bool TryDescribe(ReadOnlySpan<byte> word, out NumberTail tail)
    {
        tail = default;
        ReadOnlySpan<byte> text = word[Math.Max(0, word.LastIndexOf((byte)'.'))..];
        int decimals = text is [(byte)'.', ..] ? LeadingDigits(text[1..]) : 0;
        ReadOnlySpan<byte> exponent = text[Math.Min(1 + decimals, text.Length)..];
        bool hasExponent = exponent is [(byte)'e' or (byte)'E', (byte)'+' or (byte)'-', _, ..] && exponent.Length - 2 <= MostExponentDigits;
        if (decimals is < 1 or >= MantissaDigits || (!exponent.IsEmpty && !hasExponent))
        {
            return false;
        }

        Span<byte> least = stackalloc byte[Window];
        Span<byte> latitude = stackalloc byte[Window];
        Span<byte> gather = stackalloc byte[Window];
        least.Fill((byte)'0');
        gather.Fill(ZeroLane);
        int point = Window - text.Length;
        least[point] = (byte)'.';
        for (int lane = MantissaDigits - 1, place = point + decimals; lane >= 0 && place >= 0; lane--, place -= place == point + 1 ? 2 : 1)
        {
            (gather[lane], latitude[place]) = ((byte)place, 9);
        }

        if (hasExponent)
        {
            int sign = Window - exponent.Length + 1;
            (least[sign - 1], least[sign], latitude[sign], gather[^1]) = (exponent[0], (byte)'+', '-' - '+', (byte)sign);
            for (int place = sign + 1; place < Window; place++)
            {
                (gather[ExponentEnd - Window + place], latitude[place]) = ((byte)place, 9);
            }
        }

        tail = new NumberTail
        {
            Least = Vector128.Create<byte>(least),
            Latitude = Vector128.Create<byte>(latitude),
            Gather = Vector128.Create<byte>(gather),
            Length = text.Length,
            Decimals = decimals,
        };
        return true;
    }

    private static int LeadingDigits(ReadOnlySpan<byte> text) =>
        text.IndexOfAnyExceptInRange((byte)'0', (byte)'9') is >= 0 and int count ? count : text.Length;
}
