using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

/// <summary>Options for applying a <see cref="PatternTable"/> to a pattern.</summary>
public sealed record TableOptions
{
    private readonly double? _roll;

    /// <summary>
    /// The elevation angle of a pattern's centre, in degrees. It is subtracted from the angles in the column elevation_deg. The default
    /// is the reference angle, 29.45. The roll of a real image is often half a degree from that, so give the roll at which the table was
    /// measured.
    /// </summary>
    public double Roll
    {
        get => _roll ?? ElevationAntennaPattern.NominalRoll;
        init => _roll = OptionGuards.RequireRoll(value, nameof(Roll));
    }

    /// <summary>
    /// The image in which the table was measured, in place of <see cref="Roll"/>. Each swath takes the mean of its
    /// <see cref="Level1Geometry.FindRoll">roll in the image</see>. A table with angles from nadir cannot be applied to a swath
    /// for which the image has no roll.
    /// </summary>
    public Level1Geometry? RollFrom { get; init; }

    /// <summary>
    /// Receives each warning before the pattern changes: that offsets cover less than the beam, or that the table's phase is not
    /// used. If the callback throws, the pattern stays unchanged.
    /// </summary>
    public Action<Finding>? OnWarning { get; init; }

    /// <summary>Whether <see cref="Roll"/> was set explicitly.</summary>
    internal bool HasRoll => _roll is not null;
}
