using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Succession;

/// <summary>Makes each usual slip on the previous product, and sees whether that gives the new pattern.</summary>
internal sealed class SlipFinder
{
    private const int LongestShift = 5;

    private readonly RecordPair _pair;
    private readonly PatternField _field;
    private readonly double[] _angles;
    private readonly Trace _old;

    private SlipFinder(RecordPair pair, PatternField field, double[] angles, Trace old) =>
        (_pair, _field, _angles, _old) = (pair, field, angles, old);

    private AntennaPattern Before => _field.Of(_pair.Old)!;

    private AntennaPattern After => _pair.New.Pattern(_field)!;

    /// <param name="pair">The record, whose two patterns are tables that differ.</param>
    /// <param name="field">Which pattern.</param>
    /// <param name="all">The records that it may have been taken from.</param>
    /// <param name="isLarge">Whether the change is reported in any case, so that a rough fit may name its cause.</param>
    public static string? Find(RecordPair pair, PatternField field, RecordPair[] all, bool isLarge)
    {
        AntennaPattern before = field.Of(pair.Old)!;
        double[] angles = [.. BeamDifference.Between(before, before)?.Angles.Where(angle => double.IsFinite(before.GainDbAt(angle))) ?? []];
        return angles.Length > 0 && Trace.Of(before, angles) is { } old
            ? new SlipFinder(pair, field, angles, old).Find(all, isLarge)
            : null;
    }

    private static bool LacksPhase(ElevationAntennaPattern pattern) => Array.TrueForAll(pattern.Values, value => value.Imaginary == 0);

    private string? Find(RecordPair[] all, bool isLarge)
    {
        var now = Trace.Of(After, _angles);
        if (HasWrongIncrement(now))
        {
            return $"the increment seems to be wrong: it was {Wording.Number(Before.Grid.Increment)}, and the values were not resampled";
        }

        if (
            (Before, After) is (ElevationAntennaPattern { HasPhase: true } before, ElevationAntennaPattern { HasPhase: true } after)
            && LacksPhase(after)
            && !LacksPhase(before)
        )
        {
            return "the phase seems to be lost, since every Q is zero";
        }

        if (now is null)
        {
            return null;
        }

        (Trace? Trace, string Slip)[] own = OwnSlips();
        (Trace? Trace, string Slip)[] others = [.. FromOtherRecords(all)];
        string? exact = own.Concat(others)
            .Concat(Shifts())
            .FirstOrDefault(suspect => suspect.Trace is { } trace && now.IsCopyOf(trace, _old))
            .Slip;

        if (exact is not null || !isLarge)
        {
            return exact;
        }

        // Without a phase, the beams of different records are too much alike for a rough fit to tell anything.
        return own.Concat(others.Where(suspect => suspect.Trace?.Phases is not null && now.Phases is not null))
            .Select(suspect => (Fit: suspect.Trace is null ? null : now.Resemblance(suspect.Trace, _old), suspect.Slip))
            .Where(suspect => suspect.Fit is not null)
            .OrderByDescending(suspect => suspect.Fit)
            .FirstOrDefault()
            .Slip;
    }

    // The values are nearer to the old ones place by place than angle by angle.
    private bool HasWrongIncrement(Trace? now)
    {
        double stretch = After.Grid.Increment / Before.Grid.Increment;
        return Math.Abs(stretch - 1) > 1e-6
            && After.Length == Before.Length
            && Trace.Of(After, Array.ConvertAll(_angles, angle => angle * stretch)) is { } byPlace
            && (now is null || _old.IsCopyOf(byPlace, now) || _old.Resemblance(byPlace, now) is not null);
    }

    private (Trace?, string)[] OwnSlips() =>
        [
            (_old.WithPhases(phase => -phase), "the pattern seems to be conjugated: Q has the opposite sign"),
            (_old.WithPhases(phase => (Math.PI / 2) - phase), "I and Q seem to be swapped"),
            (_old.WithPhases(phase => phase + Math.PI), "I and Q seem to have the opposite sign"),
            (_old.WithPhases(phase => Math.PI - phase), "I seems to have the opposite sign"),
            (_old.WithPhases(double.RadiansToDegrees), "phases in degrees seem to have been taken for radians"),
            (_old.WithPhases(double.DegreesToRadians), "phases in radians seem to have been taken for degrees"),
            (_old.WithGainsTimes(0.5), "the pattern seems to be one-way, where two-way belongs, or to come from 10^(dB/20)"),
            (_old.WithGainsTimes(2), "the pattern seems to be squared, or to come from 20 log10"),
            (Moved(angle => -angle), "the values seem to be reversed"),
        ];

    private IEnumerable<(Trace? Trace, string Slip)> Shifts() =>
        Enumerable
            .Range(-LongestShift, (2 * LongestShift) + 1)
            .Select(places =>
                (
                    Moved(angle => angle + (places * Before.Grid.Increment)),
                    $"the values seem to be shifted by {Wording.Count(Math.Abs(places), "place")}, or cropped off centre"
                )
            );

    private IEnumerable<(Trace?, string)> FromOtherRecords(RecordPair[] all)
    {
        foreach (RecordPair other in all.Where(MayBeSource).OrderBy(other => other.Old.Swath != _pair.Old.Swath))
        {
            if (Trace.Of(_field.Of(other.Old), _angles) is { } theirs)
            {
                bool isSwap = Trace.Of(other.New.Pattern(_field), _angles)?.IsCopyOf(_old, theirs) == true;
                yield return (
                    theirs,
                    !isSwap ? $"the pattern seems to be taken from {other.Old}"
                    : other.Old.Swath == _pair.Old.Swath
                        ? $"the polarisations seem to be swapped, since it is the previous pattern of {other.Old}"
                    : $"the pattern seems to be swapped with that of {other.Old}"
                );
            }
        }
    }

    // Published products share elevation patterns between SM and the notch beams, and between S4 and WV2.
    private bool MayBeSource(RecordPair other) =>
        other != _pair
        && (
            other.Old.Swath == _pair.Old.Swath
            || (
                other.MakesImages
                && _pair.MakesImages
                && (_pair.Old.Swath, other.Old.Swath) is not ((Swath.WV2, Swath.S4) or (Swath.S4, Swath.WV2))
            )
        );

    private Trace? Moved(Converter<double, double> move) => Trace.Of(Before, Array.ConvertAll(_angles, move));
}
