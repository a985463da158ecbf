namespace AuxCalBinding;

/// <summary>
/// A changed pattern, measured at the angles of both tables as far as both reach. The main lobe is where the old gain is
/// within 6 dB of its peak, the half-power width of a two-way pattern. A measure is null if it cannot be taken.
/// </summary>
public sealed record PatternDifference
{
    internal PatternDifference(string field, int lengthBefore, int lengthAfter) =>
        (Field, LengthBefore, LengthAfter) = (field, lengthBefore, lengthAfter);

    /// <summary>The pattern's element name.</summary>
    public string Field { get; }

    /// <summary>The old number of values.</summary>
    public int LengthBefore { get; }

    /// <summary>The new number of values.</summary>
    public int LengthAfter { get; }

    /// <summary>The change where it reaches images: in the nominal beam, or in the main lobe of an azimuth pattern.</summary>
    public BeamDifference? InBeam { get; internal init; }

    /// <summary>The largest change of gain, in dB. It often lies in a deep null.</summary>
    public PatternChange? GainDb { get; internal init; }

    /// <summary>The largest change of gain in the main lobe, in dB.</summary>
    public PatternChange? MainLobeGainDb { get; internal init; }

    /// <summary>The largest change of phase, in radians from -pi to pi; null unless both patterns are complex.</summary>
    public PatternChange? Phase { get; internal init; }

    /// <summary>The largest change of phase in the main lobe, in radians.</summary>
    public PatternChange? MainLobePhase { get; internal init; }
}

/// <summary>The largest change in a pattern, and where it lies.</summary>
/// <param name="Change">New minus old, in dB or radians. It is NaN if a value became NaN or ceased to be.</param>
/// <param name="Angle">Degrees from the centre.</param>
public readonly record struct PatternChange(double Change, double Angle);
