using System.Diagnostics.CodeAnalysis;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

public sealed partial class AuxiliaryCalibration
{
    /// <summary>The version that the patterns call for: "2.9" if the elevation values are in dB, else "2.10".</summary>
    public string SchemaVersion => FormatVersion.Of(this).Name;

    /// <summary>Gets a record, replaces it in its place, or adds it at the end.</summary>
    /// <exception cref="KeyNotFoundException">There is no such record to get.</exception>
    /// <exception cref="InvalidOperationException">There are several; choose from <see cref="CalibrationParamsList"/>.</exception>
    /// <exception cref="ArgumentException">The record that is set is for another swath or polarisation.</exception>
    public CalibrationParams this[Swath swath, Polarisation polarisation]
    {
        get =>
            TryGet(swath, polarisation, out CalibrationParams? record)
                ? record
                : throw new KeyNotFoundException($"There is no record for {swath} {polarisation}. {DescribeAlternatives(swath)}");
        set
        {
            ArgumentNullException.ThrowIfNull(value);
            if (!value.Is(swath, polarisation))
            {
                throw new ArgumentException(
                    $"The record is for {value}, not {swath} {polarisation}; set its Swath and Polarisation first.",
                    nameof(value)
                );
            }

            if (IndexOf(swath, polarisation) is >= 0 and int index)
            {
                CalibrationParamsList[index] = value;
            }
            else
            {
                CalibrationParamsList.Add(value);
            }
        }
    }

    /// <summary>Gets a record if there is one.</summary>
    /// <exception cref="InvalidOperationException">There are several; choose from <see cref="CalibrationParamsList"/>.</exception>
    public bool TryGet(Swath swath, Polarisation polarisation, [NotNullWhen(true)] out CalibrationParams? record)
    {
        int index = IndexOf(swath, polarisation);
        record = index < 0 ? null : CalibrationParamsList[index];
        return record is not null;
    }

    /// <summary>Removes a record, and says whether there was one.</summary>
    /// <exception cref="InvalidOperationException">There are several; remove the wrong one from <see cref="CalibrationParamsList"/>.</exception>
    public bool Remove(Swath swath, Polarisation polarisation) =>
        TryGet(swath, polarisation, out CalibrationParams? record) && CalibrationParamsList.Remove(record);

    /// <summary>
    /// Gives the records of a swath, such as "IW1", or of a whole mode: "SM", "IW", "EW" or "WV". Where a record has a mode's
    /// name as its swath, the name means that swath. Case is ignored, and a swath that no record has gives none.
    /// </summary>
    /// <exception cref="ArgumentException">The name is that of no swath and no mode.</exception>
    public IReadOnlyList<CalibrationParams> RecordsOf(string swathOrMode)
    {
        ArgumentNullException.ThrowIfNull(swathOrMode);
        string name = swathOrMode.ToUpperInvariant();
        if (!Enum.GetValues<Swath>().Any(swath => swath.ToString() == name || Modes.Of(swath) == name))
        {
            throw new ArgumentException($"There is no swath or mode {Wording.Quote(swathOrMode)}.", nameof(swathOrMode));
        }

        return CalibrationParamsList.FindAll(record => record.Swath.ToString() == name) is { Count: > 0 } named
            ? named
            : CalibrationParamsList.FindAll(record => Modes.Of(record.Swath) == name);
    }

    private int IndexOf(Swath swath, Polarisation polarisation)
    {
        int found = -1;
        for (int index = 0; index < CalibrationParamsList.Count; index++)
        {
            if (CalibrationParamsList[index].Is(swath, polarisation))
            {
                found =
                    found < 0
                        ? index
                        : throw new InvalidOperationException(
                            $"{swath} {polarisation} has more than one record, at indexes {found} and {index} of CalibrationParamsList."
                        );
            }
        }

        return found;
    }

    private string DescribeAlternatives(Swath swath)
    {
        Polarisation[] others = [.. CalibrationParamsList.Where(record => record.Swath == swath).Select(record => record.Polarisation)];
        return others.Length > 0
            ? $"{swath} has {string.Join(", ", others)}."
            : $"The swaths are: {string.Join(", ", CalibrationParamsList.Select(record => record.Swath).Distinct())}.";
    }
}
