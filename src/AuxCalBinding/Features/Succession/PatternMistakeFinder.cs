using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Succession;

/// <summary>
/// Finds the mistake that explains how a pattern has changed. It makes each common mistake on the previous product, such as conjugating
/// the pattern or taking it from another record, and tests whether the result is the new pattern.
/// </summary>
internal sealed class PatternMistakeFinder
{
    private const int MaxShiftInValues = 5;
    private const double IncrementRatioTolerance = 1e-6;

    private readonly RecordPair _pair;
    private readonly PatternField _field;

    // All patterns are compared at these angles, which are those of the previous table that images use.
    private readonly double[] _angles;
    private readonly PatternSamples _previous;

    private PatternMistakeFinder(RecordPair pair, PatternField field, double[] angles, PatternSamples previous)
    {
        _pair = pair;
        _field = field;
        _angles = angles;
        _previous = previous;
    }

    private AntennaPattern Before => _field.GetPattern(_pair.Old)!;

    private AntennaPattern After => _pair.New.GetPattern(_field)!;

    /// <summary>Finds the likely mistake, or gives null if no known mistake explains the change.</summary>
    /// <param name="pair">The record. Its old and new patterns must differ, and neither may be a placeholder.</param>
    /// <param name="field">The pattern to examine.</param>
    /// <param name="allPairs">All records, from any of which the pattern may have been taken.</param>
    /// <param name="isLarge">Whether the change is reported anyway. An approximate match is then enough to name its cause.</param>
    public static PatternMistake? Find(RecordPair pair, PatternField field, RecordPair[] allPairs, bool isLarge)
    {
        // Comparing the pattern with itself gives the imaged angles. The two ends are left out unless the table has them, because a
        // mistake in the phases also changes the gain that is interpolated between two values.
        AntennaPattern before = field.GetPattern(pair.Old)!;
        IReadOnlyList<double> imagedAngles = BeamDifference.InImagedAngles(before, before)?.Angles ?? [];
        double[] angles = [.. imagedAngles.Intersect(before.GetAngles()).Where(angle => double.IsFinite(before.GainDbAt(angle)))];
        if (angles.Length == 0 || PatternSamples.TrySample(before, angles) is not { } previous)
        {
            return null;
        }

        return new PatternMistakeFinder(pair, field, angles, previous).Find(allPairs, isLarge);
    }

    private static bool IsAllReal(ElevationAntennaPattern pattern) => Array.TrueForAll(pattern.Values, value => value.Imaginary == 0);

    private PatternMistake? Find(RecordPair[] allPairs, bool isLarge)
    {
        var current = PatternSamples.TrySample(After, _angles);
        if (FindWrongIncrement(current) is { } wrongIncrement)
        {
            return wrongIncrement;
        }

        if (HasLostPhase())
        {
            return new PatternMistake(
                "the phase seems to be lost, since every Q is zero",
                current?.MeasureChangeFrom(_previous with { Phases = null })
            );
        }

        if (current is null)
        {
            return null;
        }

        Candidate[] conversions = ListWrongConversions();
        Candidate[] otherRecords = [.. ListOtherRecords(allPairs)];
        PatternMistake? exactMatch = FindExactMatch(current, [.. conversions, .. otherRecords, .. ListShifts()]);
        if (exactMatch is not null || !isLarge)
        {
            return exactMatch;
        }

        // Without phases, the beams of different records are so alike that an approximate match would mean nothing.
        IEnumerable<Candidate> otherRecordsWithPhase = otherRecords.Where(candidate =>
            candidate.Result?.Phases is not null && current.Phases is not null
        );
        return FindApproximateMatch(current, conversions.Concat(otherRecordsWithPhase));
    }

    // Several candidates may match in shape or in phase alone. One that leaves nothing unexplained is preferred.
    private PatternMistake? FindExactMatch(PatternSamples current, Candidate[] candidates)
    {
        PatternMistake[] matches =
        [
            .. candidates
                .Where(candidate => candidate.Result is { } result && current.MatchesExactly(result, _previous))
                .Select(candidate => candidate.ToMistake(current)),
        ];
        return Array.Find(matches, match => match.ExplainsChangeWithin(toleranceDb: 0)) ?? matches.MinBy(match => match.Remainder?.GainDb);
    }

    private PatternMistake? FindApproximateMatch(PatternSamples current, IEnumerable<Candidate> candidates)
    {
        Candidate? best = null;
        double bestScore = 0;
        foreach (Candidate candidate in candidates)
        {
            if (
                candidate.Result is not null
                && current.ScoreApproximateMatch(candidate.Result, _previous) is { } score
                && score > bestScore
            )
            {
                best = candidate;
                bestScore = score;
            }
        }

        return best?.ToMistake(current);
    }

    // If only the increment is wrong, the new values match the old ones better index by index than angle by angle.
    private PatternMistake? FindWrongIncrement(PatternSamples? byAngle)
    {
        double ratio = After.Grid.Increment / Before.Grid.Increment;
        bool hasNewIncrementOnly = Math.Abs(ratio - 1) > IncrementRatioTolerance && After.Length == Before.Length;
        if (!hasNewIncrementOnly || PatternSamples.TrySample(After, Array.ConvertAll(_angles, angle => angle * ratio)) is not { } byIndex)
        {
            return null;
        }

        bool matchesByIndex = byAngle is null
            ? byIndex.CouldBeUpdateOf(_previous)
            : _previous.MatchesExactly(byIndex, byAngle) || _previous.ScoreApproximateMatch(byIndex, byAngle) is not null;
        if (!matchesByIndex)
        {
            return null;
        }

        string oldIncrement = MessageText.FormatNumber(Before.Grid.Increment);
        return new PatternMistake(
            $"the increment seems to be wrong: it was {oldIncrement}, and the values were not resampled",
            byIndex.MeasureChangeFrom(_previous)
        );
    }

    private bool HasLostPhase() =>
        Before is ElevationAntennaPattern { HasPhase: true } before
        && After is ElevationAntennaPattern { HasPhase: true } after
        && IsAllReal(after)
        && !IsAllReal(before);

    private Candidate[] ListWrongConversions()
    {
        const string OneWay = "the pattern seems to be one-way, where two-way belongs, or to come from 10^(dB/20)";
        const string Squared = "the pattern seems to be squared, or to come from 20 log10";

        // A wrong power may have been applied to the whole gain, or only to the gain below the peak.
        double peak = _previous.GainsDb.Max();
        return
        [
            new(_previous.ConvertPhases(phase => -phase), "the pattern seems to be conjugated: Q has the opposite sign"),
            new(_previous.ConvertPhases(phase => (Math.PI / 2) - phase), "I and Q seem to be swapped"),
            new(_previous.ConvertPhases(phase => phase + Math.PI), "I and Q seem to have the opposite sign"),
            new(_previous.ConvertPhases(phase => Math.PI - phase), "I seems to have the opposite sign"),
            new(_previous.ConvertPhases(double.RadiansToDegrees), "phases in degrees seem to have been taken for radians"),
            new(_previous.ConvertPhases(double.DegreesToRadians), "phases in radians seem to have been taken for degrees"),
            new(_previous.ConvertGains(gain => gain / 2), OneWay),
            new(_previous.ConvertGains(gain => peak + ((gain - peak) / 2)), OneWay),
            new(_previous.ConvertGains(gain => gain * 2), Squared),
            new(_previous.ConvertGains(gain => peak + ((gain - peak) * 2)), Squared),
            new(SamplePreviousAt(angle => -angle), "the values seem to be reversed"),
        ];
    }

    private IEnumerable<Candidate> ListShifts() =>
        Enumerable
            .Range(-MaxShiftInValues, (2 * MaxShiftInValues) + 1)
            .Select(shift => new Candidate(
                SamplePreviousAt(angle => angle + (shift * Before.Grid.Increment)),
                $"the values seem to be shifted by {MessageText.FormatCount(Math.Abs(shift), "place")}, or cropped off centre"
            ));

    // The other polarisations of the same swath come first, because they are the likeliest source.
    private IEnumerable<Candidate> ListOtherRecords(RecordPair[] allPairs)
    {
        foreach (RecordPair other in allPairs.Where(MayBeSource).OrderBy(other => other.Old.Swath != _pair.Old.Swath))
        {
            if (PatternSamples.TrySample(_field.GetPattern(other.Old), _angles) is { } otherPrevious)
            {
                yield return new Candidate(otherPrevious, DescribeCopy(other, otherPrevious));
            }
        }
    }

    private string DescribeCopy(RecordPair source, PatternSamples sourcePrevious)
    {
        // It is a swap if the source record now has this record's previous pattern.
        bool isSwap = PatternSamples.TrySample(source.New.GetPattern(_field), _angles)?.MatchesExactly(_previous, sourcePrevious) == true;
        if (!isSwap)
        {
            return $"the pattern seems to be taken from {source.Old}";
        }

        return source.Old.Swath == _pair.Old.Swath
            ? $"the polarisations seem to be swapped, since it is the previous pattern of {source.Old}"
            : $"the pattern seems to be swapped with that of {source.Old}";
    }

    private bool MayBeSource(RecordPair other)
    {
        if (other.Old.Swath == _pair.Old.Swath)
        {
            return other != _pair;
        }

        // Published products share elevation patterns between SM and the notch beams, and between S4 and WV2. Those are no mistakes.
        bool isS4AndWV2 = (_pair.Old.Swath, other.Old.Swath) is (Swath.WV2, Swath.S4) or (Swath.S4, Swath.WV2);
        return other.IsImaging && _pair.IsImaging && !isS4AndWV2;
    }

    private PatternSamples? SamplePreviousAt(Converter<double, double> mapAngle) =>
        PatternSamples.TrySample(Before, Array.ConvertAll(_angles, mapAngle));

    /// <summary>A possible mistake.</summary>
    /// <param name="Result">What the mistake would make of the pattern, or null if it does not apply to this pattern.</param>
    /// <param name="Description">What the warning says about the mistake.</param>
    private sealed record Candidate(PatternSamples? Result, string Description)
    {
        public PatternMistake ToMistake(PatternSamples current) => new(Description, current.MeasureChangeFrom(Result!));
    }
}
