using AuxCalBinding.Features.Comparison;

namespace AuxCalBinding;

/// <summary>
/// The change of a pattern, as new minus old, in the part that images use: the nominal beam of an elevation pattern, or the main lobe
/// of an azimuth pattern. A minimum or maximum is NaN if a value there is NaN in only one of the two patterns.
/// </summary>
public sealed record BeamDifference
{
    private readonly PatternChanges _changes;

    private BeamDifference(PatternChanges changes) => _changes = changes;

    /// <summary>The beam's two ends and the angles of both tables between them, in degrees from the centre.</summary>
    public IReadOnlyList<double> Angles => _changes.Angles;

    /// <summary>The change of gain at each angle, in dB.</summary>
    public IReadOnlyList<double> ChangesDb => _changes.GainChangesDb;

    /// <summary>The change of phase at each angle, in radians from -pi to pi; null unless both patterns are complex.</summary>
    public IReadOnlyList<double>? PhaseChanges => _changes.PhaseChanges;

    /// <summary>The least change of gain, in dB.</summary>
    public double MinDb => ChangesDb.Aggregate(Math.Min);

    /// <summary>The greatest change of gain, in dB.</summary>
    public double MaxDb => ChangesDb.Aggregate(Math.Max);

    /// <summary>The least change of phase, in radians.</summary>
    public double? MinPhase => PhaseChanges?.Aggregate(Math.Min);

    /// <summary>The greatest change of phase, in radians.</summary>
    public double? MaxPhase => PhaseChanges?.Aggregate(Math.Max);

    internal double MaxAbsoluteDb => Math.Max(-MinDb, MaxDb);

    /// <summary>Compares two patterns of one kind. If the nominal beam has moved, both the old and the new one are covered.</summary>
    /// <param name="before">The old pattern.</param>
    /// <param name="after">The new pattern.</param>
    /// <param name="roll">The roll for which the nominal ranges are stated, in degrees. The default is the reference angle, 29.45.</param>
    /// <returns>Null if a pattern is a placeholder or cannot be interpolated, or if the tables cover different parts of the beam.</returns>
    /// <exception cref="ArgumentException">The patterns are of different kinds.</exception>
    public static BeamDifference? Between(AntennaPattern before, AntennaPattern after, double? roll = null)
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
        AngleRange covered = ClipToTable(beam, before);
        bool bothCoverSamePart = covered.From <= covered.To && covered == ClipToTable(beam, after);
        return bothCoverSamePart ? new BeamDifference(PatternChanges.MeasureBeam(covered, before, after)) : null;
    }

    /// <summary>Whether the angles and the changes are the same.</summary>
    public bool Equals(BeamDifference? other) =>
        other is not null
        && Angles.SequenceEqual(other.Angles)
        && ChangesDb.SequenceEqual(other.ChangesDb)
        && (PhaseChanges ?? []).SequenceEqual(other.PhaseChanges ?? []);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Angles.Count, MinDb, MaxDb);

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
