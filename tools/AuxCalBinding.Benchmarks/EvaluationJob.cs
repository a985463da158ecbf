using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Benchmarks;

/// <summary>One call of a pattern's span overload.</summary>
internal sealed record EvaluationJob(string Title, EvaluatedQuantity Quantity, AntennaPattern Pattern, double[] Angles)
{
    private readonly double[] _results = new double[Quantity == EvaluatedQuantity.Value ? 2 * Angles.Length : Angles.Length];

    private ElevationAntennaPattern Elevation => (ElevationAntennaPattern)Pattern;

    /// <summary>Gives the pattern's numbers: gains in dB, or I Q I Q.</summary>
    public ReadOnlySpan<double> GetTable() =>
        Quantity == EvaluatedQuantity.Decibels ? Pattern.GetGainsDb() : MemoryMarshal.Cast<Complex, double>(Elevation.Values.AsSpan());

    /// <summary>Does the job, and gives its results in an array that the next call overwrites. Complex results are I Q I Q.</summary>
    public double[] Run()
    {
        switch (Quantity)
        {
            case EvaluatedQuantity.Value:
                Elevation.ValueAt(Angles, MemoryMarshal.Cast<double, Complex>(_results.AsSpan()));
                break;
            case EvaluatedQuantity.Phase:
                Elevation.PhaseAt(Angles, _results);
                break;
            default:
                Pattern.GainDbAt(Angles, _results);
                break;
        }

        return _results;
    }
}
