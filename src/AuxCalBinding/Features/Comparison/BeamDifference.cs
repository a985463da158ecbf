using AuxCalBinding.Features.Comparison;

namespace AuxCalBinding;

/// <summary>
/// The change of a pattern, as new minus old, in its beam. That is the main lobe of an azimuth pattern. For an elevation pattern it is
/// the nominal beam (<see cref="Between"/>), or the wider range that images use (<see cref="InImagedAngles"/>). A minimum or maximum is
/// NaN if a value there is NaN in only one of the two patterns.
/// </summary>
public sealed record BeamDifference
{
    /// <summary>
    /// The degrees on each side of a nominal beam that count as imaged. On the pattern's own axis, the swaths of published images end up
    /// to 0.53 degrees beyond the beam. A much wider margin would take in the beam's flanks, where ESA's updates exceed 1 dB.
    /// </summary>
    internal const double ImagedMargin = 0.55;

    private readonly PatternChanges _changes;

    private BeamDifference(PatternChanges changes) => _changes = changes;

    /// <summary>The beam's two ends and the angles of both tables between them, in degrees from the centre.</summary>
    public IReadOnlyList<double> Angles => _changes.Angles;

    /// <summary>The change of gain at each angle, in dB.</summary>
    public IReadOnlyList<double> ChangesDb => _changes.GainChangesDb;

    /// <summary>The change of phase at each angle, in radians from -pi to pi; null unless both patterns are complex.</summary>
    public IReadOnlyList<double>? PhaseChanges => _changes.PhaseChanges;

    /// <summary>The least change of gain, in dB.</summary>
    public double MinDb => GetMin(_changes.GainChangesDb);

    /// <summary>The greatest change of gain, in dB.</summary>
    public double MaxDb => GetMax(_changes.GainChangesDb);

    /// <summary>The least change of phase, in radians.</summary>
    public double? MinPhase => _changes.PhaseChanges is { } changes ? GetMin(changes) : null;

    /// <summary>The greatest change of phase, in radians.</summary>
    public double? MaxPhase => _changes.PhaseChanges is { } changes ? GetMax(changes) : null;

    internal double MaxAbsoluteDb => Math.Max(-MinDb, MaxDb);

    /// <summary>
    /// Compares two patterns of one kind in the nominal beam or the main lobe. If the nominal beam has moved, both the old and the new
    /// one are covered.
    /// </summary>
    /// <param name="before">The old pattern.</param>
    /// <param name="after">The new pattern.</param>
    /// <param name="roll">The roll for which the nominal ranges are stated, in degrees. The default is the reference angle, 29.45.</param>
    /// <returns>Null if a pattern is a placeholder or cannot be interpolated, or if the tables cover different parts of the beam.</returns>
    /// <exception cref="ArgumentException">The patterns are of different kinds.</exception>
    public static BeamDifference? Between(AntennaPattern before, AntennaPattern after, double? roll = null) =>
        Measure(before, after, roll, margin: 0);

    /// <summary>
    /// Compares two patterns of one kind at the angles that images use. For elevation patterns these are the nominal beam and 0.55
    /// degrees on each side of it. For azimuth patterns the result is that of <see cref="Between"/>.
    /// </summary>
    /// <inheritdoc cref="Between" path="/param"/>
    /// <returns>Null if <see cref="Between"/> gives null, or if the new table lacks some of these angles that the old one has.</returns>
    /// <exception cref="ArgumentException">The patterns are of different kinds.</exception>
    public static BeamDifference? InImagedAngles(AntennaPattern before, AntennaPattern after, double? roll = null) =>
        Measure(before, after, roll, before is ElevationAntennaPattern ? ImagedMargin : 0);

    /// <summary>Whether the angles and the changes are the same.</summary>
    public bool Equals(BeamDifference? other) =>
        other is not null
        && Angles.SequenceEqual(other.Angles)
        && ChangesDb.SequenceEqual(other.ChangesDb)
        && (PhaseChanges ?? []).SequenceEqual(other.PhaseChanges ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Angles.Count, MinDb, MaxDb);

    private static BeamDifference? Measure(AntennaPattern before, AntennaPattern after, double? roll, double margin)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(after);
        if (before.GetType() != after.GetType())
        {
            throw new ArgumentException("The two patterns must be of one kind.", nameof(after));
        }

        if (!IsComparable(before) || !IsComparable(after))
        {
            return null;
        }

        AngleRange beam = GetBeam(before, after, roll ?? ElevationAntennaPattern.NominalRoll);
        AngleRange beamInTable = ClipToTable(beam, before);
        bool bothCoverSamePart = beamInTable.From <= beamInTable.To && beamInTable == ClipToTable(beam, after);
        AngleRange compared = ClipToTable(new AngleRange(beam.From - margin, beam.To + margin), before);
        bool newTableCoversMargins = compared == ClipToTable(compared, after);
        return bothCoverSamePart && newTableCoversMargins ? new BeamDifference(PatternChanges.MeasureBeam(compared, before, after)) : null;
    }

    // LINQ over numbers is not precompiled, and its Max would skip a NaN.
    private static double GetMax(double[] changes)
    {
        double max = double.NegativeInfinity;
        foreach (double change in changes)
        {
            max = Math.Max(max, change);
        }

        return max;
    }

    private static double GetMin(double[] changes)
    {
        double min = double.PositiveInfinity;
        foreach (double change in changes)
        {
            min = Math.Min(min, change);
        }

        return min;
    }

    private static bool IsComparable(AntennaPattern pattern) => pattern.Grid.CanInterpolate && !pattern.IsPlaceholder;

    private static AngleRange GetBeam(AntennaPattern before, AntennaPattern after, double roll) =>
        before is ElevationAntennaPattern old && after is ElevationAntennaPattern current
            ? Union(old.NominalBeamAt(roll), current.NominalBeamAt(roll))
            : before.MainLobe;

    // If a nominal range is NaN, the result has a NaN too, and no table covers it.
    private static AngleRange Union(AngleRange one, AngleRange other) => new(Math.Min(one.From, other.From), Math.Max(one.To, other.To));

    private static AngleRange ClipToTable(AngleRange range, AntennaPattern pattern) =>
        new(Math.Max(range.From, pattern.MinAngle), Math.Min(range.To, pattern.MaxAngle));
}
