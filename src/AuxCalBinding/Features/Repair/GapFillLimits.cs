using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Decides which gaps (runs of NaN) in one antenna pattern may be filled. A gap is given by its first index and the index after its last.
/// The limits are strict at the angles that images are made from, and loose elsewhere.
/// </summary>
internal sealed class GapFillLimits(CalibrationParams record, PatternField field)
{
    // No gap may be longer than both three values and a tenth of its pattern, even at angles that no image uses. Filling a longer gap would
    // invent a pattern rather than repair one.
    private const int ShortGapLength = 3;
    private const int MinPatternToGapRatio = 10;

    // Absorbs rounding errors when two angles in degrees are compared.
    private const double AngleTolerance = 1e-9;

    // The longest gaps that can be filled to within 0.05 dB in every published pattern, and the angle increments in degrees at which that
    // was measured.
    private static readonly Limit InBeam = new(3, 0.05);
    private static readonly Limit BesideBeam = new(2, 0.05);
    private static readonly Limit InAzimuthLobe = new(2, 0.005);
    private static readonly Limit InElementLobe = new(8, 0.03);

    private readonly AntennaPattern _pattern = field.GetPattern(record)!;
    private readonly double _mainLobeFloorDb = field.GetPattern(record)!.MainLobeThresholdDb;

    /// <summary>Whether a gap lies at angles that images are made from.</summary>
    public bool AffectsImages(int first, int end) => FindLimit(first, end) is not null;

    public bool CanFill(int first, int end)
    {
        int length = end - first;
        if (length > Math.Max(ShortGapLength, _pattern.Length / MinPatternToGapRatio))
        {
            return false;
        }

        if (FindLimit(first, end) is not { } limit)
        {
            return true;
        }

        bool hasBothNeighbours = first > 0 && end < _pattern.Length;
        double degreesBetweenNeighbours = (length + 1) * _pattern.Grid.Increment;
        double maxDegrees = (limit.MaxLength + 1) * limit.Increment;
        return hasBothNeighbours && length <= limit.MaxLength && degreesBetweenNeighbours <= maxDegrees + AngleTolerance;
    }

    /// <summary>Returns the strict limit that applies to a gap, or null if no image is made from its angles.</summary>
    private Limit? FindLimit(int first, int end)
    {
        bool isImagingSwath = SwathModes.GetMode(record.Swath) is not null;
        if (!isImagingSwath || (field == PatternField.AzimuthElement && !SwathModes.IsSteered(record.Swath)))
        {
            return null;
        }

        double firstAngle = _pattern.Grid[first];
        double lastAngle = _pattern.Grid[end - 1];
        if (_pattern is ElevationAntennaPattern elevation)
        {
            return FindElevationLimit(elevation, firstAngle, lastAngle);
        }

        bool isInMainLobe = (firstAngle <= 0 && lastAngle >= 0) || IsInMainLobe(first - 1) || IsInMainLobe(end);
        if (!isInMainLobe)
        {
            return null;
        }

        return field == PatternField.Azimuth ? InAzimuthLobe : InElementLobe;
    }

    private static Limit? FindElevationLimit(ElevationAntennaPattern pattern, double firstAngle, double lastAngle)
    {
        // With a wrong nominal range or increment, the beam could be anywhere, so the stricter limit applies everywhere.
        AngleRange beam = pattern.NominalBeamAt(ElevationAntennaPattern.NominalRoll);
        bool isBeamKnown = beam.From < beam.To && beam.From >= pattern.MinAngle && beam.To <= pattern.MaxAngle;
        if (!isBeamKnown)
        {
            return BesideBeam;
        }

        double degreesFromBeam = Math.Max(beam.From - lastAngle, firstAngle - beam.To);
        return degreesFromBeam switch
        {
            <= 0 => InBeam,
            <= ElevationAntennaPattern.SwathOverhang => BesideBeam,
            _ => null,
        };
    }

    private bool IsInMainLobe(int index) => (uint)index < _pattern.Length && _pattern.StoredDecibels![index] >= _mainLobeFloorDb;

    /// <summary>The longest gap that may be filled, in values, in a pattern with the given angle increment in degrees.</summary>
    private sealed record Limit(int MaxLength, double Increment);
}
