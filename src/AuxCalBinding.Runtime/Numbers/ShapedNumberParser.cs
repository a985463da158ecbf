using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime;

/// <summary>Converts numbers of known shapes with no branch on their signs or lengths.</summary>
internal static unsafe class ShapedNumberParser
{
    private const int PowerCount = (2 * PowersOfTen.LargestExact) + 1;

    // A multiplier and a divisor for each exponent. One of them is 1 and the other exact, so the result is rounded once.
    private static readonly double[] Factors =
    [
        .. Enumerable
            .Range(-PowersOfTen.LargestExact, PowerCount)
            .SelectMany(exponent => new[] { PowersOfTen.Exact[Math.Max(exponent, 0)], PowersOfTen.Exact[Math.Max(-exponent, 0)] }),
    ];

    /// <summary>
    /// Converts the words from <paramref name="index"/> on, and gives the index of the first that it could not.
    /// <paramref name="ends"/> must rise; then every window, which ends where its word does, lies inside the text.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int ParseWhileKnown(ReadOnlySpan<byte> text, ReadOnlySpan<int> ends, Span<double> values, int index, NumberShapes shapes)
    {
        if (index < 1 || ends[index] < NumberShapes.Window || ends[^1] > text.Length || values.Length < ends.Length)
        {
            throw new ArgumentOutOfRangeException(nameof(index));
        }

        fixed (
            byte* bytes = text,
                masks = NumberShapes.TailMasks
        )
        fixed (int* end = ends)
        fixed (
            double* value = values,
                factors = Factors
        )
        fixed (NumberShape* slots = shapes.Slots)
        {
            nint next = index;
            nint count = ends.Length;
            for (nuint previous = (uint)end[next - 1]; next < count; next++)
            {
                nuint current = (uint)end[next];
                nuint length = current - previous;
                previous = current;
                if (length > NumberShapes.Window)
                {
                    break;
                }

                Vector128<byte> digits = Vector128.Load(bytes + current - NumberShapes.Window) - Vector128.Create((byte)'0');
                Vector128<byte> outline = NumberShapes.Outline(digits, Vector128.Load(masks + length));
                NumberShape* shape = slots + NumberShapes.SlotOf(outline);
                if (outline != shape->Outline)
                {
                    break;
                }

                ulong both = MantissaAndExponent(digits, shape->Gather);
                nuint power = (uint)(((int)(both >> 32) * shape->ExponentSign) + shape->PowerBias);
                if (power >= PowerCount)
                {
                    break;
                }

                value[next] = (int)both * shape->Sign * factors[2 * power] / factors[(2 * power) + 1];
            }

            return (int)next;
        }
    }

    /// <summary>Joins digits into pairs, fours and two numbers of eight: the mantissa below, the exponent above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong MantissaAndExponent(Vector128<byte> digits, Vector128<byte> gather)
    {
        if (Ssse3.IsSupported)
        {
            Vector128<short> twos = Ssse3.MultiplyAddAdjacent(Ssse3.Shuffle(digits, gather), Vector128.Create((short)0x010A).AsSByte());
            Vector128<int> quads = Sse2.MultiplyAddAdjacent(twos, Vector128.Create(0x0001_0064).AsInt16());
            return Sse2.MultiplyAddAdjacent(Sse2.PackSignedSaturate(quads, quads), Vector128.Create(0x0001_2710).AsInt16())
                .AsUInt64()
                .ToScalar();
        }

        Vector128<ushort> pairs = (Vector128.Shuffle(digits, gather).AsUInt16() * (ushort)((10 << 8) + 1)) >>> 8;
        Vector128<uint> fours = (pairs.AsUInt32() * ((100u << 16) + 1)) >>> 16;
        ulong mantissa = (fours.AsUInt64().ToScalar() * ((10_000UL << 32) + 1)) >> 32;
        return mantissa | ((ulong)fours.GetElement(3) << 32);
    }
}
