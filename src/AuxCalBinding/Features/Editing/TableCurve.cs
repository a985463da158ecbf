using System.Numerics;
using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding.Features.Editing;

/// <summary>
/// The rows that a table has for one pattern, as a function that can be interpolated at any angle. Its angles are in degrees from the
/// pattern's centre, whichever angles the table uses.
/// </summary>
internal sealed class TableCurve
{
    // A phase in radians moves by at most a turn between two rows. The margin allows for rounding.
    private const double MaxPhaseStep = Math.Tau + 0.01;

    // These three arrays have one item for each point, in ascending order of angle.
    private readonly double[] _angles;
    private readonly TableValue[] _values;
    private readonly TableCell[] _angleCells;
    private readonly TableColumnNames _columnNames;
    private readonly string? _path;

    /// <exception cref="DocumentFormatException">A value is invalid, or the rows do not form one curve.</exception>
    public TableCurve(IEnumerable<TableRow> rows, double centreAngle, TableColumnNames columnNames, string? path)
    {
        CentreAngle = centreAngle;
        _columnNames = columnNames;
        _path = path;
        List<Point> points = [];
        foreach (TableRow row in rows)
        {
            // A gain of minus infinity dB is a valid zero, but such an offset would wipe out the old value.
            TableValue value = row.GetValue(path, allowMinusInfinityDb: !columnNames.IsForOffsets);
            AddPoint(points, new Point(row.Angle, value));
        }

        // AddPoint has made sure that the angles only rise or only fall.
        if (points[0].Angle.Value > points[^1].Angle.Value)
        {
            points.Reverse();
        }

        _angles = [.. points.Select(point => point.Angle.Value - centreAngle)];
        _values = [.. points.Select(point => point.Value)];
        _angleCells = [.. points.Select(point => point.Angle.Cell)];
    }

    /// <summary>The angle in the table that corresponds to the pattern's centre: 0 for angle_deg, and the roll for elevation_deg.</summary>
    public double CentreAngle { get; }

    /// <summary>The angles that the rows cover, in degrees from the pattern's centre.</summary>
    public AngleRange Range => new(_angles[0], _angles[^1]);

    public Finding CreateErrorAtLowestAngle(string rule, string message) => _angleCells[0].CreateError(_path, message, rule);

    public Finding CreateErrorAtHighestAngle(string rule, string message) => _angleCells[^1].CreateError(_path, message, rule);

    /// <summary>
    /// Interpolates the curve at an angle. A row within <paramref name="angleTolerance"/> degrees is returned unchanged, and so is the
    /// first or last row for an angle beyond the ends.
    /// </summary>
    public TableValue GetValueAt(double angle, double angleTolerance)
    {
        int index = Array.BinarySearch(_angles, angle);
        int above = Math.Min(index < 0 ? ~index : index, _angles.Length - 1);
        int below = Math.Max(above - 1, 0);
        int nearest = Math.Abs(_angles[above] - angle) <= Math.Abs(angle - _angles[below]) ? above : below;
        bool isBeyondEnds = above == below || angle > _angles[^1];
        if (isBeyondEnds || Math.Abs(_angles[nearest] - angle) <= angleTolerance)
        {
            return _values[nearest];
        }

        double fraction = (angle - _angles[below]) / (_angles[above] - _angles[below]);
        return Interpolate(_values[below], _values[above], fraction);
    }

    /// <summary>Interpolates I and Q if both values have them, and otherwise the gain in dB and the phase.</summary>
    private static TableValue Interpolate(TableValue from, TableValue to, double fraction)
    {
        if (from.ComplexValue is { } first && to.ComplexValue is { } second)
        {
            double real = PatternMath.InterpolateRounded(first.Real, second.Real, fraction);
            double imaginary = PatternMath.InterpolateRounded(first.Imaginary, second.Imaginary, fraction);
            return TableValue.FromComplex(new Complex(real, imaginary));
        }

        // The phase takes the shorter way round the circle, and stays null if the rows have none.
        double phaseStep = Math.IEEERemainder((to.Phase - from.Phase) ?? 0, Math.Tau);
        double? phase = from.Phase + (fraction * phaseStep);
        return new TableValue(PatternMath.InterpolateRounded(from.GainDb, to.GainDb, fraction), phase, ComplexValue: null);
    }

    /// <summary>
    /// Appends a point, unless it repeats the previous one exactly. It throws if the point cannot follow the previous one.
    /// </summary>
    private void AddPoint(List<Point> points, Point next)
    {
        if (points is [.., Point previous])
        {
            if (next.Angle.Value == previous.Angle.Value && next.Value == previous.Value)
            {
                return;
            }

            if (DescribeConflict(points[0], previous, next) is { } conflict)
            {
                TableCell cell = next.Angle.Cell;
                TableCell previousCell = previous.Angle.Cell;
                throw cell.CreateException(_path, $"found the angle {cell} after {previousCell} on line {previousCell.Line}, {conflict}");
            }
        }

        points.Add(next);
    }

    /// <summary>Returns the end of a message that says why a point cannot follow the previous one, or null if it can.</summary>
    private string? DescribeConflict(Point first, Point previous, Point next)
    {
        double step = next.Angle.Value - previous.Angle.Value;
        if (step == 0)
        {
            return "with another value; remove the wrong row";
        }

        // The rows are not sorted here, because sorting would hide a mistyped angle.
        double direction = previous.Angle.Value - first.Angle.Value;
        if (step * direction < 0)
        {
            return "expected the angles only to rise or only to fall; sort the rows, or give each pattern its own table";
        }

        if (next.Value.Phase.HasValue != previous.Value.Phase.HasValue)
        {
            return "but only one of them has a phase; give it in every row or in none";
        }

        if (next.Value.Phase - previous.Value.Phase is { } phaseStep && Math.Abs(phaseStep) > MaxPhaseStep)
        {
            return "and the phase moves by more than a turn between them; "
                + $"if it is in degrees, name the column {_columnNames.PhasePrefix}_deg";
        }

        return null;
    }

    private readonly record struct Point(TableNumber Angle, TableValue Value);
}
