using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Model.Patterns;

/// <summary>The evenly spaced angles of a pattern's values, in degrees from its centre.</summary>
internal readonly record struct AngleGrid(int Length, double Increment)
{
    // An angle that was computed, such as 3 * 0.05, misses its value by a few bits.
    private const double SnapInSteps = 1e-9;

    public bool CanInterpolate => Length == 1 || (Length > 1 && Increment > 0 && double.IsFinite(Increment));

    public double Reach => Length > 1 ? this[Length - 1] : 0;

    private double Centre => (Length - 1) / 2.0;

    public double this[int index] => Length == 1 ? 0 : (index - Centre) * Increment;

    /// <summary>Samples a function for a new pattern.</summary>
    public static T[] Sample<T>(int length, double increment, Func<double, T> valueAt)
    {
        ArgumentNullException.ThrowIfNull(valueAt);
        if (length < 1 || length % 2 == 0)
        {
            throw new ArgumentOutOfRangeException(
                nameof(length),
                $"A pattern needs an odd number of values, so that one is the centre; {length} is not."
            );
        }

        var grid = new AngleGrid(length, increment);
        return grid.CanInterpolate
            ? [.. Enumerable.Range(0, length).Select(index => valueAt(grid[index]))]
            : throw new ArgumentOutOfRangeException(
                nameof(increment),
                $"A pattern of several values needs a positive increment; {Wording.Number(increment)} is not."
            );
    }

    /// <summary>
    /// Gives the value at or below an angle, and how far the angle lies towards the next. On a value, the fraction is exactly 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Index, double Fraction) Locate(double angle)
    {
        double position = Length == 1 ? angle : (angle / Increment) + Centre;
        double nearest = Math.Round(position);
        position = Math.Abs(position - nearest) <= SnapInSteps ? nearest : position;
        return CanInterpolate && position >= 0 && position <= Length - 1 ? ((int)position, position - (int)position) : throw Refusal(angle);
    }

    private Exception Refusal(double angle) =>
        CanInterpolate
            ? new ArgumentOutOfRangeException(
                nameof(angle),
                $"The angle {Wording.Number(angle)} is outside the pattern, "
                    + $"which reaches {Wording.Number(Math.Round(Reach, 9))} degrees either side of its centre. Angles count from the centre."
            )
            : new InvalidOperationException(
                $"A pattern of {Wording.Count(Length, "value")} with the increment {Wording.Number(Increment)} cannot be evaluated."
            );
}
