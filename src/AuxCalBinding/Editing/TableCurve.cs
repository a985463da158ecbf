using System.Numerics;

namespace AuxCalBinding;

/// <summary>The rows that a table has for one pattern, by rising angle. It resamples them onto a pattern's own angles.</summary>
internal sealed class TableCurve
{
    // Angles that were summed or held in single precision miss the pattern's by less than this.
    private const double SnapInSteps = 1e-4;

    // A spreadsheet saves ten digits, which moves a gain of 150 dB by less than this.
    private const double TenDigits = 1e-7;

    private readonly double[] _angles;
    private readonly TableValue[] _values;
    private readonly Cell[] _cells;
    private readonly string? _path;

    public TableCurve(IEnumerable<TableRow> rows, string? path)
    {
        _path = path;
        List<(TableNumber Angle, TableValue Value)> points = [];
        foreach (TableRow row in rows)
        {
            Add(points, row.Angle, row.GetValue(path));
        }

        points.Sort((left, right) => left.Angle.Value.CompareTo(right.Angle.Value));
        _angles = [.. points.Select(point => point.Angle.Value)];
        _values = [.. points.Select(point => point.Value)];
        _cells = [.. points.Select(point => point.Angle.Cell)];
    }

    /// <param name="pattern">Gets a new array, or stays as it is if the table is refused.</param>
    /// <param name="name">What a message calls it.</param>
    public void ApplyTo(AntennaPattern pattern, string name)
    {
        AngleGrid grid = pattern.Grid;
        if (!grid.CanInterpolate)
        {
            throw new InvalidOperationException(
                $"The {name} has {Wording.Count(grid.Length, "value")} and the increment {Wording.Number(grid.Increment)}, "
                    + "so it has no angles to resample onto."
            );
        }

        double snap = grid.Length > 1 ? SnapInSteps * grid.Increment : TenDigits;
        EnsureCovers(grid.Reach, snap, name);
        TableValue[] values = [.. pattern.GetAngles().Select(angle => At(angle, snap))];
        if (pattern is ElevationAntennaPattern { HasPhase: true } complex)
        {
            complex.Values = [.. complex.Values.Zip(values, ToComplex)];
        }
        else
        {
            pattern.Decibels = [.. pattern.Decibels!.Zip(values, (old, value) => AreSame(old, value.GainDb) ? old : value.GainDb)];
        }
    }

    // A value that the table only repeats keeps its bits, and so its text in the file.
    private static Complex ToComplex(Complex old, TableValue value)
    {
        var before = TableValue.Of(old);
        double phase = value.Phase ?? (old != 0 && Complex.IsFinite(old) ? old.Phase : 0);
        return value.Pair is { } pair ? (pair == old ? old : pair)
            : AreSame(before.GainDb, value.GainDb) && AreSame(Math.IEEERemainder(phase - old.Phase, Math.Tau), 0) ? old
            : Complex.FromPolarCoordinates(double.Exp10(value.GainDb / 10), phase);
    }

    private static bool AreSame(double left, double right) => left == right || Math.Abs(left - right) <= TenDigits;

    private static string Degrees(double angle) => Wording.Number(Math.Round(angle, 9) + 0);

    // Sorting a mistyped angle into place would hide it, so the rows must already run one way.
    private void Add(List<(TableNumber Angle, TableValue Value)> points, TableNumber angle, TableValue value)
    {
        if (points is [.., (TableNumber previous, TableValue before)])
        {
            if (angle.Value == previous.Value && value == before)
            {
                return;
            }

            string? problem = FindBreak(angle.Value - previous.Value, previous.Value - points[0].Angle.Value, before, value);
            if (problem is not null)
            {
                throw angle.Cell.Refusal(
                    _path,
                    $"found the angle {angle.Cell} after {previous.Cell} on line {previous.Cell.Line}, {problem}"
                );
            }
        }

        points.Add((angle, value));
    }

    private static string? FindBreak(double step, double direction, TableValue before, TableValue value) =>
        step == 0 ? "with another value; remove the wrong row"
        : step * direction < 0 ? "expected the angles only to rise or only to fall; sort the rows, or give each pattern its own table"
        : value.Phase.HasValue != before.Phase.HasValue ? "but only one of them has a phase; give it in every row or in none"
        : Math.Abs(value.Phase - before.Phase ?? 0) > Math.Tau + 0.01
            ? "and the phase moves by more than a turn between them; if it is in degrees, name the column phase_deg"
        : null;

    private void EnsureCovers(double reach, double snap, string name)
    {
        bool startsLate = _angles[0] > snap - reach;
        if (startsLate || _angles[^1] < reach - snap)
        {
            string hint =
                _angles[0] > 0 ? "angles count from the pattern's centre, so subtract the roll from elevation angles"
                : Math.Abs(double.RadiansToDegrees(_angles[^1]) - reach) < reach / 10 ? "they seem to be in radians"
                : "nothing is extrapolated, so add the missing rows";
            throw _cells[startsLate ? 0 : ^1]
                .Refusal(
                    _path,
                    $"found angles from {Degrees(_angles[0])} to {Degrees(_angles[^1])}, "
                        + $"expected {Degrees(-reach)} to {Degrees(reach)} degrees as in the {name}; {hint}",
                    TableRules.Coverage
                );
        }
    }

    private TableValue At(double angle, double snap)
    {
        int found = Array.BinarySearch(_angles, angle);
        int above = Math.Min(found < 0 ? ~found : found, _angles.Length - 1);
        int below = Math.Max(above - 1, 0);
        int nearest = Math.Abs(_angles[above] - angle) <= Math.Abs(angle - _angles[below]) ? above : below;
        if (Math.Abs(_angles[nearest] - angle) <= snap || above == below)
        {
            return _values[nearest];
        }

        (TableValue from, TableValue to) = (_values[below], _values[above]);
        double fraction = (angle - _angles[below]) / (_angles[above] - _angles[below]);
        return from.Pair is { } first && to.Pair is { } second
            ? TableValue.Of(
                new Complex(
                    Arithmetic.TidyBetween(first.Real, second.Real, fraction),
                    Arithmetic.TidyBetween(first.Imaginary, second.Imaginary, fraction)
                )
            )
            : new TableValue(
                Arithmetic.TidyBetween(from.GainDb, to.GainDb, fraction),
                from.Phase + (fraction * Math.IEEERemainder(to.Phase - from.Phase ?? 0, Math.Tau)),
                null
            );
    }
}
