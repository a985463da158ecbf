using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Checking;

/// <summary>
/// Hashes the values of a calibration, so that it can be recognised without being kept in memory. The checksum in the manifest is no
/// substitute: it may be stale, and it differs between files that differ only in formatting.
/// </summary>
internal static class CalibrationHasher
{
    public static string HashValues(AuxiliaryCalibration calibration)
    {
        var hash = new XxHash128();
        foreach (CalibrationParams record in calibration.CalibrationParamsList)
        {
            hash.Append(Encoding.UTF8.GetBytes(record.ToString()));
            foreach (ScalarField field in ScalarField.All)
            {
                AppendNumbers(hash, [field.GetValue(record)]);
            }

            foreach (PatternField field in PatternField.All)
            {
                AntennaPattern pattern = field.GetPattern(record)!;
                AppendNumbers(hash, [pattern.Length]);
                AppendNumbers(hash, pattern.StoredNumbers);
            }
        }

        return Convert.ToHexString(hash.GetHashAndReset());
    }

    private static void AppendNumbers(XxHash128 hash, ReadOnlySpan<double> numbers)
    {
        // A negative zero is hashed as a positive one, because the two are equal.
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(numbers);
        while (bits.IndexOf(BitConverter.DoubleToInt64Bits(double.NegativeZero)) is >= 0 and int index)
        {
            hash.Append(MemoryMarshal.AsBytes(bits[..index]));
            hash.Append(MemoryMarshal.AsBytes<double>([0.0]));
            bits = bits[(index + 1)..];
        }

        hash.Append(MemoryMarshal.AsBytes(bits));
    }
}
