namespace AuxCalBinding;

/// <summary>
/// The change of one pattern, measured at every angle of either table that lies within both. The main lobe is where the old gain is
/// within 6 dB of its peak, which is the half-power width of a two-way pattern. A measurement is null if it cannot be made.
/// </summary>
public sealed record PatternDifference
{
    internal PatternDifference(string field, int lengthBefore, int lengthAfter)
    {
        Field = field;
        LengthBefore = lengthBefore;
        LengthAfter = lengthAfter;
    }

    /// <summary>The pattern's element name.</summary>
    public string Field { get; }

    /// <summary>The old number of values.</summary>
    public int LengthBefore { get; }

    /// <summary>The new number of values.</summary>
    public int LengthAfter { get; }

    /// <summary>The change in the nominal beam, or in the main lobe of an azimuth pattern.</summary>
    public BeamDifference? InBeam { get; internal init; }

    /// <summary>The change at the angles that images use, which reach beyond the nominal beam of an elevation pattern.</summary>
    public BeamDifference? InImagedAngles { get; internal init; }

    /// <summary>The largest change of gain, in dB. It often lies in a deep null.</summary>
    public PatternChange? GainDb { get; internal init; }

    /// <summary>The largest change of gain in the main lobe, in dB.</summary>
    public PatternChange? MainLobeGainDb { get; internal init; }

    /// <summary>The largest change of phase, in radians from -pi to pi; null unless both patterns are complex.</summary>
    public PatternChange? Phase { get; internal init; }

    /// <summary>The largest change of phase in the main lobe, in radians.</summary>
    public PatternChange? MainLobePhase { get; internal init; }
}
