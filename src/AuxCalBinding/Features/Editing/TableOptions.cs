using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

/// <summary>How a <see cref="PatternTable"/> is applied.</summary>
public sealed record TableOptions
{
    private readonly double? _roll;

    /// <summary>
    /// The elevation angle of a pattern's centre, in degrees, which places elevation_deg on the pattern. The default is the
    /// reference angle, 29.45. Real images are often half a degree from that, so give the roll at which the table was measured.
    /// </summary>
    public double Roll
    {
        get => _roll ?? ElevationAntennaPattern.NominalRoll;
        init => _roll = Bounds.Roll(value, nameof(Roll));
    }

    /// <summary>
    /// The image in which the table was measured, in place of <see cref="Roll"/>. Each swath takes the mean of its
    /// <see cref="Level1Geometry.FindRoll">roll in the image</see>. Angles from nadir are refused for a swath that has none there.
    /// </summary>
    public Level1Geometry? RollFrom { get; init; }

    /// <summary>
    /// Receives each warning before the pattern changes: that offsets cover less than the beam, or that the table's phase is not
    /// used. If it throws, the pattern stays as it was.
    /// </summary>
    public Action<Finding>? OnWarning { get; init; }

    /// <summary>Whether <see cref="Roll"/> was given, and is not just the default.</summary>
    internal bool HasRoll => _roll is not null;
}
