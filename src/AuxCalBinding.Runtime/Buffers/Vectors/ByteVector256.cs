using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>A vector of 32 bytes, using AVX2.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ByteVector256(Vector256<byte> bytes) : IByteVector<ByteVector256>
{
    private readonly Vector256<byte> _bytes = bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Broadcast(int repeatedByte) => new(Vector256.Create((byte)repeatedByte));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Broadcast(double repeated) => new(Vector256.Create(repeated).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 BroadcastUInt32(uint repeated) => new(Vector256.Create(repeated).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Load(void* source) => new(Vector256.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Gather(byte* origin, uint* offsets) =>
        new(Vector128.Load(origin + offsets[0]).ToVector256Unsafe().WithUpper(Vector128.Load(origin + offsets[2])));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Gather(double* table, byte* indexes) =>
        new(Vector128.Load(table + indexes[0]).AsByte().ToVector256Unsafe().WithUpper(Vector128.Load(table + indexes[16]).AsByte()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 operator &(ByteVector256 left, ByteVector256 right) => new(left._bytes & right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 operator |(ByteVector256 left, ByteVector256 right) => new(left._bytes | right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 operator ~(ByteVector256 value) => new(~value._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 operator +(ByteVector256 left, ByteVector256 right) => new(left._bytes + right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 operator -(ByteVector256 left, ByteVector256 right) => new(left._bytes - right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Equal(ByteVector256 left, ByteVector256 right) => new(Vector256.Equals(left._bytes, right._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 LessOrEqual(ByteVector256 left, ByteVector256 right) =>
        new(Vector256.Equals(Vector256.Min(left._bytes, right._bytes), left._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 Select(ByteVector256 mask, ByteVector256 ifTrue, ByteVector256 ifFalse) =>
        new(Avx2.BlendVariable(ifFalse._bytes, ifTrue._bytes, mask._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MoveMask(ByteVector256 value) => value._bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(ByteVector256 mask) => mask._bytes.ExtractMostSignificantBits() == uint.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 ZipLower(ByteVector256 left, ByteVector256 right, int itemSize) =>
        new(
            itemSize == 1 ? Avx2.UnpackLow(left._bytes, right._bytes)
            : itemSize == 4 ? Avx2.UnpackLow(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
            : Avx2.UnpackLow(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 ZipUpper(ByteVector256 left, ByteVector256 right, int itemSize) =>
        new(
            itemSize == 1 ? Avx2.UnpackHigh(left._bytes, right._bytes)
            : itemSize == 4 ? Avx2.UnpackHigh(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
            : Avx2.UnpackHigh(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 TimesTen(ByteVector256 value) => new((value._bytes.AsUInt16() * Vector256.Create((ushort)10)).AsByte());

    // The multipliers are 1 and 100 (0x01, 0x64) for neighbouring bytes, and then 1 and 10,000 (0x0001, 0x2710) for neighbouring 16-bit
    // sums.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 CombineDigitPairs(ByteVector256 value) =>
        new(
            Avx2.MultiplyAddAdjacent(
                    Avx2.MultiplyAddAdjacent(value._bytes, Vector256.Create((short)0x6401).AsSByte()),
                    Vector256.Create(0x2710_0001).AsInt16()
                )
                .AsByte()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 AddDoubles(ByteVector256 left, ByteVector256 right) =>
        new((left._bytes.AsDouble() + right._bytes.AsDouble()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 MultiplyDoubles(ByteVector256 left, ByteVector256 right) =>
        new((left._bytes.AsDouble() * right._bytes.AsDouble()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector256 DivideDoubles(ByteVector256 left, ByteVector256 right) =>
        new((left._bytes.AsDouble() / right._bytes.AsDouble()).AsByte());
}
