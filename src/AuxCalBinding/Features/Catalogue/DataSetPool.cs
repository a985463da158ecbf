using System.Collections.Concurrent;
using AuxCalBinding.Features.Comparison;
using AuxCalBinding.Model;

namespace AuxCalBinding.Features.Catalogue;

/// <summary>
/// Keeps one calibration for all products that hold the same values. Many threads may use it at once. The checksum in the manifest is no
/// substitute for comparing the values: it may be stale, and it differs between files that differ only in formatting.
/// </summary>
internal sealed class DataSetPool
{
    private readonly ConcurrentDictionary<AuxiliaryCalibration, AuxiliaryCalibration> _dataSets = new(new ValueComparer());

    /// <summary>Returns the pool's calibration with the same values as the given one, which is added if there is none.</summary>
    public AuxiliaryCalibration GetOrAdd(AuxiliaryCalibration calibration) => _dataSets.GetOrAdd(calibration, calibration);

    /// <summary>Two calibrations are equal if they have the same records in the same order, with the same numbers.</summary>
    private sealed class ValueComparer : IEqualityComparer<AuxiliaryCalibration>
    {
        public bool Equals(AuxiliaryCalibration? x, AuxiliaryCalibration? y) =>
            x!.CalibrationParamsList.Count == y!.CalibrationParamsList.Count
            && x.CalibrationParamsList.Zip(y.CalibrationParamsList, HaveSameValues).All(isSame => isSame);

        public int GetHashCode(AuxiliaryCalibration calibration)
        {
            var hash = new HashCode();
            foreach (CalibrationParams record in calibration.CalibrationParamsList)
            {
                foreach (ScalarField field in ScalarField.All)
                {
                    hash.Add(field.GetValue(record).GetHashCode());
                }

                foreach (PatternField field in PatternField.All)
                {
                    hash.Add(Sum(field.GetPattern(record)!.StoredNumbers).GetHashCode());
                }
            }

            return hash.ToHashCode();
        }

        private static bool HaveSameValues(CalibrationParams one, CalibrationParams other) =>
            one.Swath == other.Swath
            && one.Polarisation == other.Polarisation
            && ScalarField.All.All(field => field.GetValue(one).Equals(field.GetValue(other)))
            && PatternField.All.All(field => HaveSameValues(field.GetPattern(one)!, field.GetPattern(other)!));

        private static bool HaveSameValues(AntennaPattern one, AntennaPattern other) =>
            one.Length == other.Length && PatternComparer.AreEqual(one.StoredNumbers, other.StoredNumbers);

        // A sum tells patterns apart well enough for a hash code, and is far quicker than hashing each number.
        private static double Sum(ReadOnlySpan<double> numbers)
        {
            double sum = 0;
            foreach (double number in numbers)
            {
                sum += number;
            }

            return sum;
        }
    }
}
