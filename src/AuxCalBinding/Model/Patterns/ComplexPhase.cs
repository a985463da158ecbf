using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Model.Patterns;

/// <summary>The phase of a complex value in radians. .NET has no arctangent for vectors, so this has its own.</summary>
internal readonly struct ComplexPhase : IComplexConversion
{
    private const double TanOfEighthPi = 0.41421356237309503;

    public static double Convert(Complex value) => value.Phase;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Convert(Vector<double> real, Vector<double> imaginary)
    {
        // Mirror the point into the first octant, where the angle is atan(smaller / larger).
        Vector<double> smaller = Vector.MinNative(Vector.Abs(real), Vector.Abs(imaginary));
        Vector<double> larger = Vector.MaxNative(Vector.Abs(real), Vector.Abs(imaginary));

        // Above pi/8, use atan(t) = pi/4 + atan((t - 1) / (t + 1)), so that a short polynomial is enough.
        Vector<double> isAboveEighthPi = Vector.GreaterThan<double>(smaller, larger * TanOfEighthPi);
        Vector<double> tangent = (smaller - (isAboveEighthPi & larger)) / (larger + (isAboveEighthPi & smaller));
        Vector<double> angle = AtanNearZero(tangent) + (isAboveEighthPi & Vector.Create(Math.PI / 4));

        // Undo the mirroring: in the diagonal, in the imaginary axis, and in the real axis.
        Vector<long> isSteep = Vector.GreaterThan(Vector.Abs(imaginary), Vector.Abs(real));
        angle = Vector.ConditionalSelect(isSteep, Vector.Create(Math.PI / 2) - angle, angle);
        angle = Vector.ConditionalSelect(Vector.LessThan(real, Vector<double>.Zero), Vector.Create(Math.PI) - angle, angle);
        return Vector.CopySign(angle, imaginary);
    }

    // For |t| <= tan(pi/8), atan(t) = t + t^3 P(t^2) within 2e-15. P is the polynomial through the exact values at nine Chebyshev nodes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> AtanNearZero(Vector<double> tangent)
    {
        Vector<double> square = tangent * tangent;
        var sum = Vector.Create(-0.02723288406057477);
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(0.05168834935919355));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(-0.06550907307563089));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(0.07681045202742948));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(-0.09090255952690657));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(0.11111089649211055));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(-0.14285713930378566));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(0.19999999997724888));
        sum = Vector.MultiplyAddEstimate(sum, square, Vector.Create(-0.3333333333333093));
        return Vector.MultiplyAddEstimate(sum, square * tangent, tangent);
    }
}
