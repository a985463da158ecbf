using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Model.Patterns;

/// <summary>The gain of a complex value in dB, which is 10 log10 of its magnitude.</summary>
internal readonly struct ComplexGain : IComplexConversion
{
    // This is 5 / ln(10), because 10 log10 |z| = 5 ln(|z|^2) / ln(10).
    private const double DecibelsPerLogOfSquare = 2.171472409516259;

    public static double Convert(Complex value) => PatternMath.GetGainDb(value);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Convert(Vector<double> real, Vector<double> imaginary) =>
        Vector.Log((real * real) + (imaginary * imaginary)) * DecibelsPerLogOfSquare;
}
