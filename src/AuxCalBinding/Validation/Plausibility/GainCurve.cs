using AuxCalBinding.Model;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>
/// The gains of a pattern in dB, with the measurements of its shape that the plausibility rules use. Angles are in degrees from the
/// centre.
/// </summary>
internal sealed class GainCurve
{
    private const double LobeDepthDb = 6;

    // A complex zero is minus infinity in dB. This gain replaces it, so that differences of gains stay finite.
    private const double ZeroGainDb = -4000;

    private const double MinSpikeDb = 3;

    private readonly double[] _gains;
    private readonly AngleGrid _grid;
    private readonly int _firstLobeIndex;
    private readonly int _lastLobeIndex;

    private GainCurve(double[] gains, double increment)
    {
        _gains = gains;
        _grid = new AngleGrid(gains.Length, increment);
        Peak = gains.Max();
        Lowest = gains.Min();
        _firstLobeIndex = Array.FindIndex(gains, IsInLobe);
        _lastLobeIndex = Array.FindLastIndex(gains, IsInLobe);
    }

    public double Peak { get; }

    public double Lowest { get; }

    public double MaxAngle => _grid.MaxAngle;

    public double PeakAngle => _grid[Array.IndexOf(_gains, Peak)];

    /// <summary>
    /// The width of the main lobe, from the first to the last angle within 6 dB of the peak. It includes any notch between.
    /// </summary>
    public double LobeWidth => LobeEnd - LobeStart;

    /// <summary>
    /// The middle of the main lobe. It is more stable than the angle of the peak, which can lie anywhere on a flat top.
    /// </summary>
    public double LobeCentre => (LobeEnd + LobeStart) / 2;

    /// <summary>Whether the main lobe includes the first or the last value, so that the table may have cut it off.</summary>
    public bool IsLobeAtTableEnd => _firstLobeIndex == 0 || _lastLobeIndex == _gains.Length - 1;

    private double LobeStart => InterpolateLobeEdge(_firstLobeIndex, direction: -1);

    private double LobeEnd => InterpolateLobeEdge(_lastLobeIndex, direction: 1);

    public double this[int index] => _gains[index];

    /// <summary>
    /// Creates the curve of one of a record's patterns. It gives null if the pattern is unreadable, not finite, all zeros or without a
    /// valid increment, because other rules report those.
    /// </summary>
    public static GainCurve? TryCreate(RecordCheck check, PatternField field)
    {
        if (check.GetPattern(field) is not { Grid.CanInterpolate: true } pattern || check.GetScalar(field.Increment) is null)
        {
            return null;
        }

        if (!Array.TrueForAll(pattern.StoredNumbers.ToArray(), double.IsFinite) || NoGainRule.IsAllZeroElevation(pattern))
        {
            return null;
        }

        double[] gains = Array.ConvertAll(pattern.GetGainsDb(), gain => Math.Max(gain, ZeroGainDb));
        return new GainCurve(gains, pattern.Grid.Increment);
    }

    public GainCurve Reversed() => new([.. Enumerable.Reverse(_gains)], _grid.Increment);

    /// <summary>Gives the same gains with the increment multiplied by a factor.</summary>
    public GainCurve Stretched(double factor) => new(_gains, _grid.Increment * factor);

    /// <summary>Gives the greatest distance in dB by which the gain falls below the peak between two angles.</summary>
    public double GetMaxDrop(double from, double to) =>
        Enumerable
            .Range(0, _gains.Length)
            .Where(index => _grid[index] > from && _grid[index] < to)
            .Select(index => Peak - _gains[index])
            .Concat([GetDropAt(from), GetDropAt(to)])
            .Max();

    /// <summary>Gives the mean difference in dB from another curve over this curve's main lobe, after levelling the two peaks.</summary>
    public double GetShapeDifference(GainCurve other) =>
        Enumerable
            .Range(_firstLobeIndex, _lastLobeIndex - _firstLobeIndex + 1)
            .Where(index => IsInLobe(_gains[index]))
            .Average(index => Math.Abs(Peak - _gains[index] - other.GetDropAt(_grid[index])));

    /// <summary>Finds a single value far above or below its smooth neighbours, either in the main lobe or as a false peak.</summary>
    public Diagnostic? FindSpike()
    {
        for (int index = Math.Max(2, _firstLobeIndex); index <= Math.Min(_gains.Length - 3, _lastLobeIndex); index++)
        {
            double[] neighbours = [_gains[index - 2], _gains[index - 1], _gains[index + 1], _gains[index + 2]];
            double deviation = Math.Abs(_gains[index] - ((_gains[index - 1] + _gains[index + 1]) / 2));
            double neighbourSpread = neighbours.Max() - neighbours.Min();
            bool isInMainLobe = IsInLobe(Math.Max(_gains[index], neighbours.Min()));
            if (deviation > MinSpikeDb && deviation > 2 * neighbourSpread && isInMainLobe)
            {
                Diagnostic warning = PlausibilityRules.CreateWarning(
                    PlausibilityRules.ImplausibleGain,
                    $"found a value far from its neighbours, expected a smooth main lobe",
                    "it was probably mistyped or lost"
                );
                return warning with { ArrayItem = MessageText.DescribeItem(index, _gains.Length) };
            }
        }

        return null;
    }

    private bool IsInLobe(double gain) => gain >= Peak - LobeDepthDb;

    // The nearest value is used without interpolation, because no plausibility limit is as fine as one step of the table.
    private double GetDropAt(double angle)
    {
        int index = _gains.Length == 1 ? 0 : (int)Math.Clamp(Math.Round((angle + MaxAngle) / _grid.Increment), 0, _gains.Length - 1);
        return Peak - _gains[index];
    }

    /// <summary>Finds the angle at which the gain leaves the main lobe, between the lobe's outermost value and the next one.</summary>
    private double InterpolateLobeEdge(int inside, int direction)
    {
        int outside = inside + direction;
        if (outside < 0 || outside >= _gains.Length)
        {
            return _grid[inside];
        }

        double heightAboveEdge = _gains[inside] - Peak + LobeDepthDb;
        double fallToNextValue = _gains[inside] - _gains[outside];
        return _grid[inside] + (direction * _grid.Increment * heightAboveEdge / fallToNextValue);
    }
}
