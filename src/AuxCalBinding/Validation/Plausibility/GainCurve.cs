using AuxCalBinding.Model;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>The gains of a pattern in dB, and the measures of its shape. Angles are in degrees from the centre.</summary>
internal sealed class GainCurve
{
    private const double LobeDepthDb = 6;

    // Stands for a complex zero, so that differences of gains stay finite.
    private const double NoGainDb = -4000;

    private const double SpikeDb = 3;

    private readonly double[] _gains;
    private readonly AngleGrid _grid;
    private readonly int _lobeFirst;
    private readonly int _lobeLast;

    private GainCurve(double[] gains, double increment)
    {
        (_gains, _grid) = (gains, new AngleGrid(gains.Length, increment));
        (Peak, Lowest) = (gains.Max(), gains.Min());
        (_lobeFirst, _lobeLast) = (Array.FindIndex(gains, IsInLobe), Array.FindLastIndex(gains, IsInLobe));
    }

    public double Peak { get; }

    public double Lowest { get; }

    public double Reach => _grid.Reach;

    public double PeakAngle => _grid[Array.IndexOf(_gains, Peak)];

    /// <summary>The main lobe runs from the first to the last angle within 6 dB of the peak, so it spans a notch.</summary>
    public double LobeWidth => LobeEdge(_lobeLast, 1) - LobeEdge(_lobeFirst, -1);

    /// <summary>Steadier than the peak's angle, which wanders on a flat top.</summary>
    public double LobeCentre => (LobeEdge(_lobeLast, 1) + LobeEdge(_lobeFirst, -1)) / 2;

    public bool IsLobeCut => _lobeFirst == 0 || _lobeLast == _gains.Length - 1;

    public double this[int index] => _gains[index];

    /// <summary>Gives null for a pattern whose fault another rule reports.</summary>
    public static GainCurve? Of(RecordCheck check, PatternField field) =>
        check.Pattern(field) is { Grid.CanInterpolate: true } pattern
        && check.Scalar(field.Increment) is not null
        && Array.TrueForAll(pattern.Numbers.ToArray(), double.IsFinite)
        && !NoGainRule.IsBrokenBy(pattern)
            ? new GainCurve(Array.ConvertAll(pattern.GetGainsDb(), gain => Math.Max(gain, NoGainDb)), pattern.Grid.Increment)
            : null;

    public GainCurve Reversed() => new([.. Enumerable.Reverse(_gains)], _grid.Increment);

    public GainCurve Stretched(double factor) => new(_gains, _grid.Increment * factor);

    /// <summary>How far the gain falls below the peak between two angles.</summary>
    public double GreatestDrop(double from, double to) =>
        Enumerable
            .Range(0, _gains.Length)
            .Where(index => _grid[index] > from && _grid[index] < to)
            .Select(index => Peak - _gains[index])
            .Concat([DropAt(from), DropAt(to)])
            .Max();

    /// <summary>The mean distance in dB from another curve over this one's main lobe, with both peaks at one level.</summary>
    public double DistanceTo(GainCurve other) =>
        Enumerable
            .Range(_lobeFirst, _lobeLast - _lobeFirst + 1)
            .Where(index => IsInLobe(_gains[index]))
            .Average(index => Math.Abs(Peak - _gains[index] - other.DropAt(_grid[index])));

    /// <summary>Finds a value that stands alone above or below a smooth stretch of the main lobe, or that makes a false peak.</summary>
    public Fault? FindSpike()
    {
        for (int index = Math.Max(2, _lobeFirst); index <= Math.Min(_gains.Length - 3, _lobeLast); index++)
        {
            double[] around = [_gains[index - 2], _gains[index - 1], _gains[index + 1], _gains[index + 2]];
            double departure = _gains[index] - ((around[1] + around[2]) / 2);
            if (
                Math.Abs(departure) > SpikeDb
                && Math.Abs(departure) > 2 * (around.Max() - around.Min())
                && IsInLobe(Math.Max(_gains[index], around.Min()))
            )
            {
                return PlausibilityRules.Warning(
                    PlausibilityRules.Gain,
                    $"found a value far from its neighbours, expected a smooth main lobe",
                    "it was probably mistyped or lost"
                ) with
                {
                    Item = Wording.Item(index, _gains.Length),
                };
            }
        }

        return null;
    }

    private bool IsInLobe(double gain) => gain >= Peak - LobeDepthDb;

    // The nearest value serves, since no bound is as fine as a step.
    private double DropAt(double angle) =>
        Peak - _gains[_gains.Length == 1 ? 0 : (int)Math.Clamp(Math.Round((angle + Reach) / _grid.Increment), 0, _gains.Length - 1)];

    private double LobeEdge(int inside, int step) =>
        (uint)(inside + step) < _gains.Length
            ? _grid[inside] + (step * _grid.Increment * (_gains[inside] - Peak + LobeDepthDb) / (_gains[inside] - _gains[inside + step]))
            : _grid[inside];
}
