namespace AuxCalBinding;

/// <summary>A range of angles within a pattern's table.</summary>
/// <param name="From">The lowest angle, in degrees from the centre.</param>
/// <param name="To">The highest angle, in degrees from the centre.</param>
public readonly record struct AngleRange(double From, double To);
