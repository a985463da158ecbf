using System.Numerics;

namespace AuxCalBinding.Features.Editing;

/// <summary>The value, or the offset, that a table gives a pattern at one angle.</summary>
/// <param name="GainDb">The gain in dB. It is minus infinity for a value of zero.</param>
/// <param name="Phase">The phase in radians, or null to keep the pattern's old phase.</param>
/// <param name="ComplexValue">I and Q, if the gain and the phase were derived from them; otherwise null.</param>
internal readonly record struct TableValue(double GainDb, double? Phase, Complex? ComplexValue)
{
    public static TableValue FromComplex(Complex value) => new(10 * Math.Log10(value.Magnitude), value.Phase, value);
}
