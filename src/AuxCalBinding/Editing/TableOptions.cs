namespace AuxCalBinding;

/// <summary>How a <see cref="PatternTable"/> is applied.</summary>
public sealed record TableOptions
{
    /// <summary>
    /// The elevation angle of a pattern's centre, in degrees, which places elevation_deg and the nominal beam on the pattern.
    /// The default is the reference angle, 29.45.
    /// </summary>
    public double Roll
    {
        get;
        init => field = Bounds.Roll(value, nameof(Roll));
    } = ElevationAntennaPattern.NominalRoll;

    /// <summary>
    /// Receives each warning before the pattern changes: that offsets cover less than the beam, or that the table's phase is not
    /// used. If it throws, the pattern stays as it was.
    /// </summary>
    public Action<Finding>? OnWarning { get; init; }
}
