using System.Collections;
using System.Numerics;
using System.Runtime.InteropServices;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Validation.Rules;

/// <summary>Requires every number to be finite. An array gets one finding, however many of its numbers are NaN or infinite.</summary>
internal static class FiniteRule
{
    public static void Apply(RecordCheck check)
    {
        if (check.IsAllFinite)
        {
            return;
        }

        foreach (ScalarField field in ScalarField.InFileOrder)
        {
            if (check.GetScalar(field) is { } value && !double.IsFinite(value))
            {
                check.Report(field, new Diagnostic(XmlRules.NonFinite, Describe(value)));
            }
        }

        foreach (PatternField field in PatternField.All)
        {
            if (check.GetPattern(field) is { } pattern && !AreFinite(pattern.StoredNumbers))
            {
                Report(check, field, pattern);
            }
        }
    }

    private static void Report(RecordCheck check, PatternField field, AntennaPattern pattern)
    {
        ReadOnlySpan<double> numbers = pattern.StoredNumbers;
        var isNonFinite = new BitArray(numbers.Length);
        for (int index = 0; index < numbers.Length; index++)
        {
            isNonFinite[index] = !double.IsFinite(numbers[index]);
        }

        // The message counts values, and a complex value consists of two numbers.
        int numbersPerValue = numbers.Length / pattern.Length;
        IEnumerable<int> valueIndexes = Enumerable
            .Range(0, pattern.Length)
            .Where(index => isNonFinite[index * numbersPerValue] || isNonFinite[((index + 1) * numbersPerValue) - 1]);
        int firstNumber = Enumerable.Range(0, numbers.Length).First(isNonFinite.Get);
        string text = Describe(numbers[firstNumber]) + MessageText.DescribeOtherItems(valueIndexes.Skip(1), valueIndexes.Count() - 1);
        check.Report(
            field,
            new Diagnostic(XmlRules.NonFinite, text)
            {
                ArrayItem = MessageText.DescribeItem(firstNumber / numbersPerValue, pattern.Length),
            },
            new InvalidNumbers(firstNumber, isNonFinite)
        );
    }

    private static string Describe(double value) => $"found {MessageText.FormatNumber(value)}, expected a finite number";

    // Subtracting a finite number from itself gives +0, which has no bit set. NaN and the infinities give NaN.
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
