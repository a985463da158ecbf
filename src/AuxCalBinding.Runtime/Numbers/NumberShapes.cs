using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace AuxCalBinding.Runtime;

/// <summary>How to convert every number that is spelled one way, such as " -9.999e+99", whatever its digits.</summary>
[StructLayout(LayoutKind.Sequential, Size = 64)]
internal struct NumberShape
{
    /// <summary>See <see cref="NumberShapes.Outline"/>. Never all zero, so an unused slot matches nothing.</summary>
    public Vector128<byte> Outline;

    /// <summary>Moves the mantissa's digits to the end of bytes 0 to 7, and the exponent's to the end of bytes 8 to 15.</summary>
    public Vector128<byte> Gather;

    public double Sign;
    public int ExponentSign;

    /// <summary>Added to the written exponent, it gives the index of the power. Out of range if the shape cannot be converted.</summary>
    public int PowerBias;
}

/// <summary>The shapes that a thread has met, in a table by the hash of their outline.</summary>
internal sealed class NumberShapes
{
    public const int Window = 16;

    private const int SlotBits = 9;
    private const int MostMantissaDigits = 8;
    private const int MostExponentDigits = 4;
    private const byte ZeroLane = 0xFF;

    [ThreadStatic]
    private static NumberShapes? _current;

    public static NumberShapes ForThisThread => _current ??= new NumberShapes();

    /// <summary>A window loaded at index n has its last n bytes set.</summary>
    public static ReadOnlySpan<byte> TailMasks =>
        [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255];

    public NumberShape[] Slots { get; } = new NumberShape[1 << SlotBits];

    /// <summary>Whether a word and the white space before it fit a window that lies inside the text.</summary>
    public static bool Covers(int previousEnd, int end) => end >= Window && end - previousEnd <= Window;

    /// <summary>Given a window less '0', makes all digits alike and blanks earlier words. Signs, point and exponent marker remain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<byte> Outline(Vector128<byte> digits, Vector128<byte> tailMask) =>
        Vector128.Max(digits, Vector128.Create((byte)9)) & tailMask;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static nuint SlotOf(Vector128<byte> outline) =>
        (nuint)(((outline.AsUInt64().ToScalar() + (outline.AsUInt64().GetElement(1) * 3)) * 0x9E3779B97F4A7C15) >> (64 - SlotBits));

    public void Learn(ReadOnlySpan<byte> text, int previousEnd, int end)
    {
        if (!Covers(previousEnd, end))
        {
            return;
        }

        ReadOnlySpan<byte> window = text[(end - Window)..end];
        Vector128<byte> outline = Outline(
            Vector128.Create(window) - Vector128.Create((byte)'0'),
            Vector128.Create(TailMasks[(end - previousEnd)..])
        );
        ref NumberShape slot = ref Slots[SlotOf(outline)];
        if (slot.Outline != outline)
        {
            slot = Describe(window, XmlChars.SkipSpaces(window, Window - (end - previousEnd)));
            slot.Outline = outline;
        }
    }

    private static NumberShape Describe(ReadOnlySpan<byte> window, int start)
    {
        int marker = window[start..].IndexOfAny((byte)'e', (byte)'E') is >= 0 and int found ? start + found : Window;
        Span<byte> gather = stackalloc byte[Window];
        gather.Fill(ZeroLane);
        if (
            !RealParser.TryParse(window[start..], out _)
            || !TryGather(window, start, marker, gather[..MostMantissaDigits])
            || !TryGather(window, marker, Window, gather[^MostExponentDigits..])
        )
        {
            return new NumberShape { PowerBias = -1 };
        }

        int point = window[start..marker].IndexOf((byte)'.');
        return new NumberShape
        {
            Gather = Vector128.Create<byte>(gather),
            Sign = window[start] == '-' ? -1 : 1,
            ExponentSign = window[marker..].Contains((byte)'-') ? -1 : 1,
            PowerBias = PowersOfTen.LargestExact - (point < 0 ? 0 : marker - start - point - 1),
        };
    }

    private static bool TryGather(ReadOnlySpan<byte> window, int start, int end, Span<byte> lanes)
    {
        int free = lanes.Length;
        for (int index = end - 1; index >= start; index--)
        {
            if (char.IsAsciiDigit((char)window[index]))
            {
                if (free == 0)
                {
                    return false;
                }

                lanes[--free] = (byte)index;
            }
        }

        return true;
    }
}
