namespace AuxCalBinding.Features.Images;

/// <summary>The values of one correction along range, sorted by slant range time.</summary>
internal sealed class RangeProfile
{
    private readonly double[] _times;
    private readonly double[] _values;

    /// <summary>Copies and sorts the samples, because an annotation need not list them from near to far.</summary>
    public RangeProfile(IReadOnlyList<double> slantRangeTimes, IReadOnlyList<double> values)
    {
        _times = [.. slantRangeTimes];
        _values = [.. values];
        Array.Sort(_times, _values);
    }

    /// <summary>
    /// Gives the values on both sides of a slant range time, and the fraction of the way from the near one to the far one. On a sample,
    /// and beyond the first or last sample, both are that sample's value.
    /// </summary>
    /// <param name="time">The slant range time, in seconds.</param>
    /// <param name="near">
    /// The index of the near sample that the previous call found, or 0. Neighbouring pixels mostly lie between the same two samples, so
    /// this saves most searches. It does not affect the result.
    /// </param>
    public (double Near, double Far, double Fraction) Locate(double time, ref int near)
    {
        int far = near + 1;
        bool isInSameInterval = far < _times.Length && _times[near] < time && time < _times[far];
        if (!isInSameInterval)
        {
            (near, far) = SortedArray.FindNeighbours(_times, time);
        }

        double fraction = near == far ? 0 : (time - _times[near]) / (_times[far] - _times[near]);
        return (_values[near], _values[far], fraction);
    }
}
