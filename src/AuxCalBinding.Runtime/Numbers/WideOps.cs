using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace AuxCalBinding.Runtime;

/// <summary>The x86 operations that Vector512 has no portable form of: one instruction with AVX-512, and two with AVX2.</summary>
internal static class WideOps
{
    /// <summary>Moves bytes within each 16. An index with its top bit set gives zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<byte> ShuffleInLanes(Vector512<byte> bytes, Vector512<byte> indexes) =>
        Avx512BW.IsSupported
            ? Avx512BW.Shuffle(bytes, indexes)
            : Vector512.Create(Avx2.Shuffle(bytes.GetLower(), indexes.GetLower()), Avx2.Shuffle(bytes.GetUpper(), indexes.GetUpper()));

    /// <summary>Adds each two neighbours, weighted.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<short> AddPairs(Vector512<byte> values, Vector512<sbyte> weights) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyAddAdjacent(values, weights)
            : Vector512.Create(
                Avx2.MultiplyAddAdjacent(values.GetLower(), weights.GetLower()),
                Avx2.MultiplyAddAdjacent(values.GetUpper(), weights.GetUpper())
            );

    /// <inheritdoc cref="AddPairs(Vector512{byte}, Vector512{sbyte})"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> AddPairs(Vector512<short> values, Vector512<short> weights) =>
        Avx512BW.IsSupported
            ? Avx512BW.MultiplyAddAdjacent(values, weights)
            : Vector512.Create(
                Avx2.MultiplyAddAdjacent(values.GetLower(), weights.GetLower()),
                Avx2.MultiplyAddAdjacent(values.GetUpper(), weights.GetUpper())
            );

    /// <summary>Within each 16 bytes, narrows the left's four numbers and then the right's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<short> PackInLanes(Vector512<int> left, Vector512<int> right) =>
        Avx512BW.IsSupported
            ? Avx512BW.PackSignedSaturate(left, right)
            : Vector512.Create(
                Avx2.PackSignedSaturate(left.GetLower(), right.GetLower()),
                Avx2.PackSignedSaturate(left.GetUpper(), right.GetUpper())
            );

    /// <summary>Within each 16 bytes, takes the left's items 0 and 2, and then the right's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Evens(Vector512<float> left, Vector512<float> right) => Pick(left, right, 0b10_00_10_00);

    /// <summary>Within each 16 bytes, takes the left's items 1 and 3, and then the right's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<float> Odds(Vector512<float> left, Vector512<float> right) => Pick(left, right, 0b11_01_11_01);

    /// <summary>Looks each index up in a table of eight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> LookUp(Vector256<int> table, Vector512<int> indexes) =>
        Avx512F.IsSupported
            ? Avx512F.PermuteVar16x32(table.ToVector512Unsafe(), indexes)
            : Vector512.Create(Avx2.PermuteVar8x32(table, indexes.GetLower()), Avx2.PermuteVar8x32(table, indexes.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<double> ToDouble(Vector256<int> values) =>
        Avx512F.IsSupported
            ? Avx512F.ConvertToVector512Double(values)
            : Vector512.Create(Avx.ConvertToVector256Double(values.GetLower()), Avx.ConvertToVector256Double(values.GetUpper()));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Pick(Vector512<float> left, Vector512<float> right, [ConstantExpected] byte control) =>
        Avx512F.IsSupported
            ? Avx512F.Shuffle(left, right, control)
            : Vector512.Create(
                Avx.Shuffle(left.GetLower(), right.GetLower(), control),
                Avx.Shuffle(left.GetUpper(), right.GetUpper(), control)
            );
}
