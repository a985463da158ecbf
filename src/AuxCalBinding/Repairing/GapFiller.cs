using System.Numerics;

namespace AuxCalBinding;

/// <summary>Replaces short runs of NaN in the patterns of a model. Infinities are numbers, and so stay.</summary>
internal static class GapFiller
{
    // A longer run would be a pattern invented, not mended.
    private const int AlwaysShort = 3;
    private const int ShortestPatternInRuns = 10;

    /// <param name="root">Where the patterns stood, for the account.</param>
    /// <param name="calibration">The model to fill.</param>
    /// <param name="patch">Takes the account. The text is edited when the model is saved.</param>
    public static void Apply(OutlineElement root, AuxiliaryCalibration calibration, TextPatch patch)
    {
        foreach ((OutlineElement element, CalibrationParams record) in root.RecordsIn(calibration))
        {
            foreach (PatternField field in PatternField.All)
            {
                foreach (string change in Fill(field.Of(record)!))
                {
                    patch.Note(XmlRules.NonFinite, element[field.Element][Elements.Values].Start, $"{record}, {field.Label}, {change}");
                }
            }
        }
    }

    // I and Q are filled apart, so that a sound part beside a NaN is kept.
    private static List<string> Fill(AntennaPattern pattern)
    {
        if (pattern is not ElevationAntennaPattern { HasPhase: true } complex)
        {
            return Fill(pattern.Decibels!, "");
        }

        double[] real = Array.ConvertAll(complex.Values, value => value.Real);
        double[] imaginary = Array.ConvertAll(complex.Values, value => value.Imaginary);
        List<string> changes = [.. Fill(real, "I of "), .. Fill(imaginary, "Q of ")];
        complex.Values = [.. real.Zip(imaginary, (i, q) => new Complex(i, q))];
        return changes;
    }

    private static List<string> Fill(double[] values, string part)
    {
        List<string> changes = [];
        for (int first = Array.FindIndex(values, double.IsNaN), end; first >= 0; first = Array.FindIndex(values, end, double.IsNaN))
        {
            end = Array.FindIndex(values, first, value => !double.IsNaN(value)) is >= 0 and int next ? next : values.Length;
            double before = values[first > 0 ? first - 1 : Math.Min(end, values.Length - 1)];
            double after = end < values.Length ? values[end] : before;
            if (
                double.IsFinite(before)
                && double.IsFinite(after)
                && end - first <= Math.Max(AlwaysShort, values.Length / ShortestPatternInRuns)
            )
            {
                string how = first == 0 || end == values.Length ? "the nearest value" : "interpolated between its neighbours";
                for (int index = first; index < end; index++)
                {
                    values[index] = Arithmetic.TidyBetween(before, after, (index - first + 1.0) / (end - first + 1));
                    changes.Add($"{part}{Wording.Item(index, values.Length)}: replaced NaN with {Wording.Number(values[index])}, {how}");
                }
            }
        }

        return changes;
    }
}
