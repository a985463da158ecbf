using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime.Buffers.Vectors;

/// <summary>A vector of 64 bytes, using AVX-512.</summary>
[method: MethodImpl(MethodImplOptions.AggressiveInlining)]
internal readonly unsafe struct ByteVector512(Vector512<byte> bytes) : IByteVector<ByteVector512>
{
    private readonly Vector512<byte> _bytes = bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Broadcast(int repeatedByte) => new(Vector512.Create((byte)repeatedByte));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Broadcast(double repeated) => new(Vector512.Create(repeated).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 BroadcastUInt32(uint repeated) => new(Vector512.Create(repeated).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Load(void* source) => new(Vector512.Load((byte*)source));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Gather(byte* origin, uint* offsets) =>
        new(
            Avx512F.InsertVector128(
                Avx512F.InsertVector128(
                    Vector128
                        .Load(origin + offsets[0])
                        .ToVector256Unsafe()
                        .WithUpper(Vector128.Load(origin + offsets[2]))
                        .ToVector512Unsafe(),
                    Vector128.Load(origin + offsets[4]),
                    2
                ),
                Vector128.Load(origin + offsets[6]),
                3
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Gather(double* table, byte* indexes) =>
        new(
            Avx512F.InsertVector128(
                Avx512F.InsertVector128(
                    Vector128
                        .Load(table + indexes[0])
                        .AsByte()
                        .ToVector256Unsafe()
                        .WithUpper(Vector128.Load(table + indexes[16]).AsByte())
                        .ToVector512Unsafe(),
                    Vector128.Load(table + indexes[32]).AsByte(),
                    2
                ),
                Vector128.Load(table + indexes[48]).AsByte(),
                3
            )
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 operator &(ByteVector512 left, ByteVector512 right) => new(left._bytes & right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 operator |(ByteVector512 left, ByteVector512 right) => new(left._bytes | right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 operator ~(ByteVector512 value) => new(~value._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 operator +(ByteVector512 left, ByteVector512 right) => new(left._bytes + right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 operator -(ByteVector512 left, ByteVector512 right) => new(left._bytes - right._bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Equal(ByteVector512 left, ByteVector512 right) => new(Vector512.Equals(left._bytes, right._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 LessOrEqual(ByteVector512 left, ByteVector512 right) =>
        new(Vector512.LessThanOrEqual(left._bytes, right._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 Select(ByteVector512 mask, ByteVector512 ifTrue, ByteVector512 ifFalse) =>
        new(Vector512.ConditionalSelect(mask._bytes, ifTrue._bytes, ifFalse._bytes));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong MoveMask(ByteVector512 value) => value._bytes.ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool All(ByteVector512 mask) => mask._bytes.ExtractMostSignificantBits() == ulong.MaxValue;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 ZipLower(ByteVector512 left, ByteVector512 right, int itemSize) =>
        new(
            itemSize == 1 ? Avx512BW.UnpackLow(left._bytes, right._bytes)
            : itemSize == 4 ? Avx512F.UnpackLow(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
            : Avx512F.UnpackLow(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 ZipUpper(ByteVector512 left, ByteVector512 right, int itemSize) =>
        new(
            itemSize == 1 ? Avx512BW.UnpackHigh(left._bytes, right._bytes)
            : itemSize == 4 ? Avx512F.UnpackHigh(left._bytes.AsUInt32(), right._bytes.AsUInt32()).AsByte()
            : Avx512F.UnpackHigh(left._bytes.AsUInt64(), right._bytes.AsUInt64()).AsByte()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 TimesTen(ByteVector512 value) => new((value._bytes.AsUInt16() * Vector512.Create((ushort)10)).AsByte());

    // The multipliers are 1 and 100 (0x01, 0x64) for neighbouring bytes, and then 1 and 10,000 (0x0001, 0x2710) for neighbouring 16-bit
    // sums.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 CombineDigitPairs(ByteVector512 value) =>
        new(
            Avx512BW
                .MultiplyAddAdjacent(
                    Avx512BW.MultiplyAddAdjacent(value._bytes, Vector512.Create((short)0x6401).AsSByte()),
                    Vector512.Create(0x2710_0001).AsInt16()
                )
                .AsByte()
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 AddDoubles(ByteVector512 left, ByteVector512 right) =>
        new((left._bytes.AsDouble() + right._bytes.AsDouble()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 MultiplyDoubles(ByteVector512 left, ByteVector512 right) =>
        new((left._bytes.AsDouble() * right._bytes.AsDouble()).AsByte());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ByteVector512 DivideDoubles(ByteVector512 left, ByteVector512 right) =>
        new((left._bytes.AsDouble() / right._bytes.AsDouble()).AsByte());
}
