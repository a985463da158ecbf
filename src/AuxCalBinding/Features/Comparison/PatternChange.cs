namespace AuxCalBinding;

/// <summary>The largest change in a pattern, and where it lies.</summary>
/// <param name="Change">New minus old, in dB or radians. It is NaN if the value is NaN in only one of the two patterns.</param>
/// <param name="Angle">Degrees from the centre.</param>
public readonly record struct PatternChange(double Change, double Angle);
