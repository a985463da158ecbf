using System.Numerics;
using System.Runtime.InteropServices;

namespace AuxCalBinding;

/// <summary>No number is NaN or infinite. An array gets one finding, however many it has.</summary>
internal static class FiniteRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.IsAllFinite)
        {
            return;
        }

        foreach (ScalarField field in ScalarField.InOrder)
        {
            if (check.Scalar(field) is { } value && !double.IsFinite(value))
            {
                check.Report(field, new Fault(XmlRules.NonFinite, Describe(value)));
            }
        }

        foreach (PatternField field in PatternField.All)
        {
            if (check.Pattern(field) is { } pattern && !AreFinite(pattern.Numbers))
            {
                Report(check, field, pattern);
            }
        }
    }

    private static void Report(RecordCheck check, PatternField field, AntennaPattern pattern)
    {
        int[] numbers = [.. Enumerable.Range(0, pattern.Numbers.Length).Where(index => !double.IsFinite(pattern.Numbers[index]))];
        int numbersPerValue = pattern.Numbers.Length / pattern.Length;
        int[] values = [.. numbers.Select(number => number / numbersPerValue).Distinct()];
        string text = Describe(pattern.Numbers[numbers[0]]) + Wording.AlsoItems(values.Skip(1), values.Length - 1);
        check.Report(field, new Fault(XmlRules.NonFinite, text) { Item = Wording.Item(values[0], pattern.Length) }, numbers);
    }

    private static string Describe(double value) => $"found {Wording.Number(value)}, expected a finite number";

    // A finite number less itself is +0, with no bit set; any other gives NaN.
    private static bool AreFinite(ReadOnlySpan<double> numbers)
    {
        Vector<double> bits = Vector<double>.Zero;
        ReadOnlySpan<Vector<double>> vectors = Vector.IsHardwareAccelerated ? MemoryMarshal.Cast<double, Vector<double>>(numbers) : [];
        foreach (Vector<double> vector in vectors)
        {
            bits |= vector - vector;
        }

        bool areFinite = bits == Vector<double>.Zero;
        foreach (double number in numbers[(vectors.Length * Vector<double>.Count)..])
        {
            areFinite &= double.IsFinite(number);
        }

        return areFinite;
    }
}
