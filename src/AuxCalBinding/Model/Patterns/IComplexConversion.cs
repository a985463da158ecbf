using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Model.Patterns;

/// <summary>Converts a pattern's complex values to real numbers, one at a time or a vector at a time.</summary>
internal interface IComplexConversion
{
    // Within these bounds, squaring neither overflows nor underflows, and a gain is small enough to be exact to 1e-12 dB.
    private const double MinSquaredMagnitude = 1e-100;
    private const double MaxSquaredMagnitude = 1e100;

    /// <summary>Converts any value.</summary>
    static abstract double Convert(Complex value);

    /// <summary>Converts values that <see cref="AreOrdinary"/>. Each result is within 1e-12 of <see cref="Convert(Complex)"/>.</summary>
    static abstract Vector<double> Convert(Vector<double> real, Vector<double> imaginary);

    /// <summary>Whether none of the values is zero, tiny, huge, infinite or NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    static bool AreOrdinary(Vector<double> real, Vector<double> imaginary)
    {
        Vector<double> squaredMagnitude = (real * real) + (imaginary * imaginary);
        return Vector.GreaterThanAll(squaredMagnitude, Vector.Create(MinSquaredMagnitude))
            && Vector.LessThanAll(squaredMagnitude, Vector.Create(MaxSquaredMagnitude));
    }
}
