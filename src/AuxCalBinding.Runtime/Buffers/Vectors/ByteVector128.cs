using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>
/// A vector of 16 bytes, using SSE or Neon. Every x64 and Arm64 processor has one of these, so code for this width can be precompiled.
/// </summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ByteVector128(Vector128<byte> bytes) : IByteVector<ByteVector128>
{
    private readonly Vector128<byte> _bytes = bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Broadcast(int repeatedByte) => new(Vector128.Create((byte)repeatedByte));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Broadcast(double repeated) => new(Vector128.Create(repeated).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 BroadcastUInt32(uint repeated) => new(Vector128.Create(repeated).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Load(void* source) => new(Vector128.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Gather(byte* origin, uint* offsets) => new(Vector128.Load(origin + offsets[0]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Gather(double* table, byte* indexes) => new(Vector128.Load(table + indexes[0]).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 operator &(ByteVector128 left, ByteVector128 right) => new(left._bytes & right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 operator |(ByteVector128 left, ByteVector128 right) => new(left._bytes | right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 operator ~(ByteVector128 value) => new(~value._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 operator +(ByteVector128 left, ByteVector128 right) => new(left._bytes + right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 operator -(ByteVector128 left, ByteVector128 right) => new(left._bytes - right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Equal(ByteVector128 left, ByteVector128 right) => new(Vector128.Equals(left._bytes, right._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 LessOrEqual(ByteVector128 left, ByteVector128 right) =>
        new(Vector128.Equals(Vector128.Min(left._bytes, right._bytes), left._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 Select(ByteVector128 mask, ByteVector128 ifTrue, ByteVector128 ifFalse) =>
        new(
            Sse41.IsSupported
                ? Sse41.BlendVariable(ifFalse._bytes, ifTrue._bytes, mask._bytes)
                : Vector128.ConditionalSelect(mask._bytes, ifTrue._bytes, ifFalse._bytes)
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MoveMask(ByteVector128 value) => value._bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(ByteVector128 mask) => mask._bytes.ExtractMostSignificantBits() == ushort.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 ZipLower(ByteVector128 left, ByteVector128 right, int itemSize) =>
        new(
            Sse2.IsSupported
                ? (
                    itemSize == 1 ? Sse2.UnpackLow(left._bytes, right._bytes)
                    : itemSize == 4 ? Sse2.UnpackLow(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
                    : Sse2.UnpackLow(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
                )
                : (
                    itemSize == 1 ? AdvSimd.Arm64.ZipLow(left._bytes, right._bytes)
                    : itemSize == 4 ? AdvSimd.Arm64.ZipLow(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
                    : AdvSimd.Arm64.ZipLow(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
                )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 ZipUpper(ByteVector128 left, ByteVector128 right, int itemSize) =>
        new(
            Sse2.IsSupported
                ? (
                    itemSize == 1 ? Sse2.UnpackHigh(left._bytes, right._bytes)
                    : itemSize == 4 ? Sse2.UnpackHigh(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
                    : Sse2.UnpackHigh(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
                )
                : (
                    itemSize == 1 ? AdvSimd.Arm64.ZipHigh(left._bytes, right._bytes)
                    : itemSize == 4 ? AdvSimd.Arm64.ZipHigh(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
                    : AdvSimd.Arm64.ZipHigh(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
                )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 TimesTen(ByteVector128 value) => new((value._bytes.AsUInt16() * Vector128.Create((ushort)10)).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 CombineDigitPairs(ByteVector128 value)
    {
        // The multipliers are 1 and 100 (0x01, 0x64) for neighbouring bytes, and then 1 and 10,000 (0x0001, 0x2710) for neighbouring
        // 16-bit sums.
        if (Ssse3.IsSupported)
        {
            return new(
                Sse2.MultiplyAddAdjacent(
                        Ssse3.MultiplyAddAdjacent(value._bytes, Vector128.Create((short)0x6401).AsSByte()),
                        Vector128.Create(0x2710_0001).AsInt16()
                    )
                    .AsByte()
            );
        }

        // Two bytes read as 16 bits are low + 256 * high, so subtracting 156 * high leaves low + 100 * high. The next line does the same
        // with two 16-bit halves.
        Vector128<ushort> pairs = value._bytes.AsUInt16();
        Vector128<uint> fours = (pairs - ((pairs >>> 8) * (256 - 100))).AsUInt32();
        return new((fours - ((fours >>> 16) * (65_536 - 10_000))).AsByte());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 AddDoubles(ByteVector128 left, ByteVector128 right) =>
        new((left._bytes.AsDouble() + right._bytes.AsDouble()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 MultiplyDoubles(ByteVector128 left, ByteVector128 right) =>
        new((left._bytes.AsDouble() * right._bytes.AsDouble()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector128 DivideDoubles(ByteVector128 left, ByteVector128 right) =>
        new((left._bytes.AsDouble() / right._bytes.AsDouble()).AsByte());
}
