using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>
/// Fills gaps, which are short runs of NaN, in the antenna patterns of a model. Infinite values are not gaps, and are left unchanged.
/// </summary>
internal static class GapFiller
{
    /// <summary>Fills the gaps that <see cref="GapFillLimits"/> allows, and records each filled value as a change.</summary>
    /// <param name="root">The root of the source text, which gives the line of each change.</param>
    /// <param name="calibration">The model to fill.</param>
    /// <param name="patch">Receives the descriptions of the changes. The text itself changes only when the model is saved.</param>
    public static void Apply(SourceElement root, AuxiliaryCalibration calibration, TextPatch patch)
    {
        foreach ((SourceElement element, CalibrationParams record) in root.PairWithRecords(calibration))
        {
            foreach (PatternField field in PatternField.All)
            {
                int offset = element[field.ElementName][ElementNames.Values].Start;
                Fill(field.GetPattern(record)!, new GapFillLimits(record, field), change =>
                    patch.RecordChange(XmlRules.NonFinite, offset, $"{record}, {field.Label}, {change}")
                );
            }
        }
    }

    // The I and Q parts are filled separately, so that a valid part is kept when only the other part is NaN.
    private static void Fill(AntennaPattern pattern, GapFillLimits limits, Action<string> recordChange)
    {
        if (pattern is not ElevationAntennaPattern { HasPhase: true } complex)
        {
            FillLinearly(pattern.StoredDecibels!, "", limits.CanFill, recordChange);
            return;
        }

        Complex[] values = complex.Values;
        double[] real = Array.ConvertAll(values, value => value.Real);
        double[] imaginary = Array.ConvertAll(values, value => value.Imaginary);
        foreach ((int first, int end) in FindRuns(values.Length, index => double.IsNaN(real[index]) || double.IsNaN(imaginary[index])))
        {
            // In the angles that images use, CanFill is true only for a gap that has a neighbour on both sides.
            bool isFillableInBeam = limits.AffectsImages(first, end) && limits.CanFill(first, end);
            if (isFillableInBeam && IsFiniteAndNonZero(values[first - 1]) && IsFiniteAndNonZero(values[end]))
            {
                // Within a beam, the pattern is much closer to linear in gain (dB) and phase than in I and Q.
                const string Method = "interpolated in gain and phase between its neighbours";
                for (int index = first; index < end; index++)
                {
                    Complex before = values[first - 1];
                    Complex after = values[end];
                    Complex value = before * Complex.Pow(after / before, GetFractionOfGap(index, first, end));
                    ReplaceNaN(real, "I of ", index, value.Real, Method, recordChange);
                    ReplaceNaN(imaginary, "Q of ", index, value.Imaginary, Method, recordChange);
                }
            }
        }

        FillLinearly(real, "I of ", CanFillLinearly, recordChange);
        FillLinearly(imaginary, "Q of ", CanFillLinearly, recordChange);
        complex.Values = [.. real.Zip(imaginary, (i, q) => new Complex(i, q))];

        bool CanFillLinearly(int first, int end) => !limits.AffectsImages(first, end) && limits.CanFill(first, end);
    }

    private static void FillLinearly(double[] values, string partLabel, Func<int, int, bool> canFill, Action<string> recordChange)
    {
        foreach ((int first, int end) in FindRuns(values.Length, index => double.IsNaN(values[index])))
        {
            // A gap at either end of the pattern has only one neighbour, which then serves for both sides.
            double before = values[first > 0 ? first - 1 : Math.Min(end, values.Length - 1)];
            double after = end < values.Length ? values[end] : before;
            if (double.IsFinite(before) && double.IsFinite(after) && canFill(first, end))
            {
                string method = first == 0 || end == values.Length ? "the nearest value" : "interpolated between its neighbours";
                for (int index = first; index < end; index++)
                {
                    double value = PatternMath.InterpolateRounded(before, after, GetFractionOfGap(index, first, end));
                    ReplaceNaN(values, partLabel, index, value, method, recordChange);
                }
            }
        }
    }

    /// <summary>Lists the runs of consecutive gap indexes. <c>End</c> is the index after the last one of a run.</summary>
    private static IEnumerable<(int First, int End)> FindRuns(int length, Func<int, bool> isGap)
    {
        for (int index = 0; index < length; index++)
        {
            int first = index;
            while (index < length && isGap(index))
            {
                index++;
            }

            if (index > first)
            {
                yield return (first, index);
            }
        }
    }

    private static bool IsFiniteAndNonZero(Complex value) => value != 0 && Complex.IsFinite(value);

    private static double GetFractionOfGap(int index, int first, int end) => (index - first + 1.0) / (end - first + 1);

    private static void ReplaceNaN(double[] values, string partLabel, int index, double value, string method, Action<string> recordChange)
    {
        if (double.IsNaN(values[index]))
        {
            values[index] = value;
            recordChange(
                $"{partLabel}{MessageText.DescribeItem(index, values.Length)}: replaced NaN with {MessageText.FormatNumber(value)}, {method}"
            );
        }
    }
}
