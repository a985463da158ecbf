using AuxCalBinding.Validation.Rules;

namespace AuxCalBinding.Validation.Plausibility;

/// <summary>A record whose elevation pattern has a plausible shape, with the curve of that pattern.</summary>
internal sealed record MeasuredBeam(RecordCheck Check, GainCurve Curve)
{
    public CalibrationParams Record => Check.Record;
}
