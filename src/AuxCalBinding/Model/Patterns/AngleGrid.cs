using System.Runtime.CompilerServices;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Model.Patterns;

/// <summary>The evenly spaced angles of a pattern's values, in degrees from its centre.</summary>
internal readonly record struct AngleGrid(int Length, double Increment)
{
    // A computed angle, such as 3 * 0.05, has a rounding error. An angle within this many steps of a value counts as that value's.
    public const double SnapToleranceInSteps = 1e-9;

    /// <summary>Whether the grid has a single value, or several values with a positive, finite increment.</summary>
    public bool CanInterpolate => Length == 1 || (Length > 1 && Increment > 0 && double.IsFinite(Increment));

    /// <summary>The angle of the last value. The first value lies at the negative of this angle.</summary>
    public double MaxAngle => Length > 1 ? this[Length - 1] : 0;

    /// <summary>The index at which the angle is 0. For an even number of values, it lies halfway between two.</summary>
    public double CentreIndex => (Length - 1) / 2.0;

    /// <summary>Gives the angle of the value at an index.</summary>
    public double this[int index] => Length == 1 ? 0 : (index - CentreIndex) * Increment;

    /// <summary>Evaluates a function at each angle of a new grid.</summary>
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
        if (!grid.CanInterpolate)
        {
            throw new ArgumentOutOfRangeException(
                nameof(increment),
                $"A pattern of several values needs a positive increment; {MessageText.FormatNumber(increment)} is not."
            );
        }

        return [.. Enumerable.Range(0, length).Select(index => valueAt(grid[index]))];
    }

    /// <summary>
    /// Gives the index of the value at or below an angle, and the fraction of the way from there to the next value. For an angle that
    /// lies on a value, the fraction is exactly 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Index, double Fraction) Locate(double angle)
    {
        double position = Length == 1 ? angle : (angle / Increment) + CentreIndex;
        double nearest = Math.Round(position);
        position = Math.Abs(position - nearest) <= SnapToleranceInSteps ? nearest : position;
        bool isOnGrid = CanInterpolate && position >= 0 && position <= Length - 1;
        if (!isOnGrid)
        {
            throw CreateLocateError(angle);
        }

        int index = (int)position;
        return (index, position - index);
    }

    private Exception CreateLocateError(double angle) =>
        CanInterpolate
            ? new ArgumentOutOfRangeException(
                nameof(angle),
                $"The angle {MessageText.FormatNumber(angle)} is outside the pattern, "
                    + $"which reaches {MessageText.FormatNumber(Math.Round(MaxAngle, 9))} degrees either side of its centre. "
                    + "Angles count from the centre."
            )
            : new InvalidOperationException(
                $"A pattern of {MessageText.FormatCount(Length, "value")} with the increment {MessageText.FormatNumber(Increment)} cannot be evaluated."
            );
}
