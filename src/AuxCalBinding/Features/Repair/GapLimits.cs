using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Repair;

/// <summary>Which runs of NaN in one pattern may be filled. A run goes from its first index to the one after its last.</summary>
internal sealed class GapLimits(CalibrationParams record, PatternField field)
{
    // Where no image is made, a longer run would still be a pattern invented, not mended.
    private const int AlwaysShort = 3;
    private const int ShortestPatternInRuns = 10;

    // The longest runs that are good to 0.05 dB in every published pattern, and the increments that they were measured at.
    private static readonly Limit InBeam = new(3, 0.05);
    private static readonly Limit BesideBeam = new(2, 0.05);
    private static readonly Limit InAzimuthLobe = new(2, 0.005);
    private static readonly Limit InElementLobe = new(8, 0.03);

    private readonly AntennaPattern _pattern = field.Of(record)!;
    private readonly double _lobeFloor = field.Of(record)!.MainLobeFloor;

    public bool ReachesImages(int first, int end) => LimitOf(first, end) is not null;

    public bool Allows(int first, int end)
    {
        int length = end - first;
        if (length > Math.Max(AlwaysShort, _pattern.Length / ShortestPatternInRuns))
        {
            return false;
        }

        if (LimitOf(first, end) is not { } limit)
        {
            return true;
        }

        bool hasBothNeighbours = first > 0 && end < _pattern.Length;
        return hasBothNeighbours
            && length <= limit.Values
            && (length + 1) * _pattern.Grid.Increment <= ((limit.Values + 1) * limit.Increment) + 1e-9;
    }

    private Limit? LimitOf(int first, int end)
    {
        if (Modes.Of(record.Swath) is null || (field == PatternField.AzimuthElement && !Modes.IsSteered(record.Swath)))
        {
            return null;
        }

        (double from, double to) = (_pattern.Grid[first], _pattern.Grid[end - 1]);
        if (_pattern is ElevationAntennaPattern elevation)
        {
            // Faulty ranges or a faulty increment leave open where the beam is.
            AngleRange beam = elevation.NominalBeamAt(ElevationAntennaPattern.NominalRoll);
            double distance = Math.Max(beam.From - to, from - beam.To);
            return !(beam.From < beam.To && beam.From >= _pattern.MinAngle && beam.To <= _pattern.MaxAngle) ? BesideBeam
                : distance <= 0 ? InBeam
                : distance <= ElevationAntennaPattern.Overhang ? BesideBeam
                : null;
        }

        bool isInLobe = (from <= 0 && to >= 0) || IsInLobe(first - 1) || IsInLobe(end);
        return !isInLobe ? null
            : field == PatternField.Azimuth ? InAzimuthLobe
            : InElementLobe;
    }

    private bool IsInLobe(int index) => (uint)index < _pattern.Length && _pattern.Decibels![index] >= _lobeFloor;

    private sealed record Limit(int Values, double Increment);
}
