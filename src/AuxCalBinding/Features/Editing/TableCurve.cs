using System.Numerics;
using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding.Features.Editing;

/// <summary>The rows that a table has for one pattern, as a function of the angle from the pattern's centre.</summary>
internal sealed class TableCurve
{
    private readonly double[] _angles;
    private readonly TableValue[] _values;
    private readonly Cell[] _cells;
    private readonly TableVocabulary _vocabulary;
    private readonly string? _path;

    public TableCurve(IEnumerable<TableRow> rows, double origin, TableVocabulary vocabulary, string? path)
    {
        (Origin, _vocabulary, _path) = (origin, vocabulary, path);
        List<(TableNumber Angle, TableValue Value)> points = [];
        foreach (TableRow row in rows)
        {
            // As a gain, minus infinity is a complex zero; as an offset, it would wipe a value out.
            Add(points, row.Angle, row.GetValue(path, allowsNoGain: !vocabulary.IsOffsets));
        }

        // Add has made sure that the angles only rise or only fall.
        if (points[0].Angle.Value > points[^1].Angle.Value)
        {
            points.Reverse();
        }

        _angles = [.. points.Select(point => point.Angle.Value - origin)];
        _values = [.. points.Select(point => point.Value)];
        _cells = [.. points.Select(point => point.Angle.Cell)];
    }

    /// <summary>The angle that the table gives to the pattern's centre: 0, or the roll.</summary>
    public double Origin { get; }

    public AngleRange Range => new(_angles[0], _angles[^1]);

    /// <summary>Makes an error at the row of the lowest angle, or of the highest.</summary>
    public Finding FindingAt(bool isStart, string rule, string message) => _cells[isStart ? 0 : ^1].Error(_path, message, rule);

    /// <summary>Interpolates, or takes a row that is within <paramref name="snap"/> degrees. Beyond the ends, their values hold.</summary>
    public TableValue At(double angle, double snap)
    {
        int found = Array.BinarySearch(_angles, angle);
        int above = Math.Min(found < 0 ? ~found : found, _angles.Length - 1);
        int below = Math.Max(above - 1, 0);
        int nearest = Math.Abs(_angles[above] - angle) <= Math.Abs(angle - _angles[below]) ? above : below;
        if (Math.Abs(_angles[nearest] - angle) <= snap || above == below || angle > _angles[^1])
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

    private string? FindBreak(double step, double direction, TableValue before, TableValue value) =>
        step == 0 ? "with another value; remove the wrong row"
        : step * direction < 0 ? "expected the angles only to rise or only to fall; sort the rows, or give each pattern its own table"
        : value.Phase.HasValue != before.Phase.HasValue ? "but only one of them has a phase; give it in every row or in none"
        : Math.Abs(value.Phase - before.Phase ?? 0) > Math.Tau + 0.01
            ? $"and the phase moves by more than a turn between them; if it is in degrees, name the column {_vocabulary.Phase}_deg"
        : null;
}
