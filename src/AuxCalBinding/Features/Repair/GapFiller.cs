using System.Numerics;
using AuxCalBinding.Model;
using AuxCalBinding.Model.Patterns;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Xml;

namespace AuxCalBinding.Features.Repair;

/// <summary>Replaces short runs of NaN in the patterns of a model. Infinities are numbers, and so stay.</summary>
internal static class GapFiller
{
    /// <param name="root">Where the patterns stood, for the account.</param>
    /// <param name="calibration">The model to fill.</param>
    /// <param name="patch">Takes the account. The text is edited when the model is saved.</param>
    public static void Apply(SourceElement root, AuxiliaryCalibration calibration, TextPatch patch)
    {
        foreach ((SourceElement element, CalibrationParams record) in root.RecordsIn(calibration))
        {
            foreach (PatternField field in PatternField.All)
            {
                int offset = element[field.Element][Elements.Values].Start;
                Fill(
                    field.Of(record)!,
                    new GapLimits(record, field),
                    change => patch.Note(XmlRules.NonFinite, offset, $"{record}, {field.Label}, {change}")
                );
            }
        }
    }

    // I and Q are filled apart, so that a sound part beside a NaN is kept.
    private static void Fill(AntennaPattern pattern, GapLimits limits, Action<string> note)
    {
        if (pattern is not ElevationAntennaPattern { HasPhase: true } complex)
        {
            FillLinearly(pattern.Decibels!, "", limits.Allows, note);
            return;
        }

        Complex[] values = complex.Values;
        double[] real = Array.ConvertAll(values, value => value.Real);
        double[] imaginary = Array.ConvertAll(values, value => value.Imaginary);
        foreach ((int first, int end) in Runs(values.Length, index => double.IsNaN(real[index]) || double.IsNaN(imaginary[index])))
        {
            if (limits.ReachesImages(first, end) && limits.Allows(first, end) && HasGain(values[first - 1]) && HasGain(values[end]))
            {
                // A beam is far nearer to a straight line in gain and phase than in I and Q.
                const string How = "interpolated in gain and phase between its neighbours";
                for (int index = first; index < end; index++)
                {
                    Complex value = values[first - 1] * Complex.Pow(values[end] / values[first - 1], Fraction(index, first, end));
                    Put(real, "I of ", index, value.Real, How, note);
                    Put(imaginary, "Q of ", index, value.Imaginary, How, note);
                }
            }
        }

        FillLinearly(real, "I of ", IsHarmless, note);
        FillLinearly(imaginary, "Q of ", IsHarmless, note);
        complex.Values = [.. real.Zip(imaginary, (i, q) => new Complex(i, q))];

        bool IsHarmless(int first, int end) => !limits.ReachesImages(first, end) && limits.Allows(first, end);
    }

    private static void FillLinearly(double[] values, string part, Func<int, int, bool> allows, Action<string> note)
    {
        foreach ((int first, int end) in Runs(values.Length, index => double.IsNaN(values[index])))
        {
            double before = values[first > 0 ? first - 1 : Math.Min(end, values.Length - 1)];
            double after = end < values.Length ? values[end] : before;
            if (double.IsFinite(before) && double.IsFinite(after) && allows(first, end))
            {
                string how = first == 0 || end == values.Length ? "the nearest value" : "interpolated between its neighbours";
                for (int index = first; index < end; index++)
                {
                    Put(values, part, index, Arithmetic.TidyBetween(before, after, Fraction(index, first, end)), how, note);
                }
            }
        }
    }

    private static IEnumerable<(int First, int End)> Runs(int length, Func<int, bool> isGap)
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

    private static bool HasGain(Complex value) => value != 0 && Complex.IsFinite(value);

    private static double Fraction(int index, int first, int end) => (index - first + 1.0) / (end - first + 1);

    private static void Put(double[] values, string part, int index, double value, string how, Action<string> note)
    {
        if (double.IsNaN(values[index]))
        {
            values[index] = value;
            note($"{part}{Wording.Item(index, values.Length)}: replaced NaN with {Wording.Number(value)}, {how}");
        }
    }
}
