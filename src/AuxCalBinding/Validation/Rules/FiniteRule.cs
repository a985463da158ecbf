using System.Collections;
using System.Numerics;
using System.Runtime.InteropServices;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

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
        ReadOnlySpan<double> numbers = pattern.Numbers;
        var faulty = new BitArray(numbers.Length);
        for (int index = 0; index < numbers.Length; index++)
        {
            faulty[index] = !double.IsFinite(numbers[index]);
        }

        int width = numbers.Length / pattern.Length;
        IEnumerable<int> values = Enumerable
            .Range(0, pattern.Length)
            .Where(value => faulty[value * width] || faulty[(value * width) + width - 1]);
        int first = Enumerable.Range(0, faulty.Length).First(faulty.Get);
        string text = Describe(numbers[first]) + Wording.AlsoItems(values.Skip(1), values.Count() - 1);
        check.Report(
            field,
            new Fault(XmlRules.NonFinite, text) { Item = Wording.Item(first / width, pattern.Length) },
            new FaultyNumbers(first, faulty)
        );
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
