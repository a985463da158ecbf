using System.Numerics;
using System.Runtime.CompilerServices;

namespace AuxCalBinding.Model.Patterns;

/// <summary>Adds and interpolates pattern values without the rounding noise that would make a short number long in a file.</summary>
internal static class PatternMath
{
    private const int RoundedDecimals = 12;

    // This is a few units in the last place of a double.
    private const double RelativeRoundingError = 1e-15;

    /// <summary>Interpolates linearly. Between two equal values, it gives exactly that value.</summary>
    public static double Interpolate(double from, double to, double fraction) =>
        from == to ? from : (from * (1 - fraction)) + (to * fraction);

    /// <summary>
    /// Interpolates from one value of a table towards the next. With a fraction of 0 the next value is not read, because it may be NaN
    /// or lie past the end of the table.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Interpolate(ReadOnlySpan<double> table, int index, double fraction) =>
        fraction > 0 ? Interpolate(table[index], table[index + 1], fraction) : table[index];

    /// <summary>Gives the gain of a complex, linear value in dB.</summary>
    public static double GetGainDb(Complex value) => 10 * Math.Log10(value.Magnitude);

    /// <summary>Interpolates linearly and removes rounding noise, for a value that will be written to a file.</summary>
    public static double InterpolateRounded(double from, double to, double fraction) =>
        from == to ? from : RemoveRoundingNoise(Interpolate(from, to, fraction), Math.Max(Math.Abs(from), Math.Abs(to)));

    /// <summary>Adds two values and removes rounding noise, so that 0.1 and 0.2 give 0.3 and not 0.30000000000000004.</summary>
    public static double AddRounded(double left, double right) =>
        RemoveRoundingNoise(left + right, Math.Max(Math.Abs(left), Math.Abs(right)));

    // The value is rounded only if that moves it by no more than the error of the arithmetic that produced it.
    private static double RemoveRoundingNoise(double value, double largestOperand)
    {
        double rounded = Math.Round(value, RoundedDecimals);
        return Math.Abs(rounded - value) <= RelativeRoundingError * largestOperand ? rounded : value;
    }
}
