using AuxCalBinding.Features.Comparison;
using AuxCalBinding.Model;

namespace AuxCalBinding;

/// <summary>How one record has changed.</summary>
public sealed class RecordDifference
{
    internal RecordDifference(CalibrationParams before, CalibrationParams after, DifferenceOptions options)
    {
        Swath = before.Swath;
        Polarisation = before.Polarisation;
        Scalars =
        [
            .. ScalarField
                .InFileOrder.Select(field => new ScalarDifference(field.Name, field.GetValue(before), field.GetValue(after)))
                .Where(scalar => !scalar.Before.Equals(scalar.After)),
        ];
        Patterns =
        [
            .. PatternField
                .All.Select(field =>
                    PatternComparer.Compare(field.ElementName, field.GetPattern(before)!, field.GetPattern(after)!, options)
                )
                .OfType<PatternDifference>(),
        ];
    }

    /// <summary>The record's swath.</summary>
    public Swath Swath { get; }

    /// <summary>The record's polarisation.</summary>
    public Polarisation Polarisation { get; }

    /// <summary>The scalars that have changed.</summary>
    public IReadOnlyList<ScalarDifference> Scalars { get; }

    /// <summary>The patterns that have changed.</summary>
    public IReadOnlyList<PatternDifference> Patterns { get; }
}
