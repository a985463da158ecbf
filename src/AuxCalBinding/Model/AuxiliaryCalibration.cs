using System.Diagnostics.CodeAnalysis;
using AuxCalBinding.Model;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding;

// The hand-written part of the generated root class. It finds, adds and removes records by swath and polarisation.
public sealed partial class AuxiliaryCalibration
{
    /// <summary>The schema version that fits the patterns: "2.9" if most elevation patterns are in dB, and otherwise "2.10".</summary>
    public string SchemaVersion => FormatVersion.Infer(this).Name;

    /// <summary>
    /// Gets the record of a swath and polarisation. Setting it replaces that record, or adds one at the end of the list.
    /// </summary>
    /// <exception cref="KeyNotFoundException">There is no such record to get.</exception>
    /// <exception cref="InvalidOperationException">Several records match; choose from <see cref="CalibrationParamsList"/>.</exception>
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
            if (!value.Matches(swath, polarisation))
            {
                throw new ArgumentException(
                    $"The record is for {value}, not {swath} {polarisation}; set its Swath and Polarisation first.",
                    nameof(value)
                );
            }

            int index = IndexOf(swath, polarisation);
            if (index >= 0)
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
    /// <exception cref="InvalidOperationException">Several records match; choose from <see cref="CalibrationParamsList"/>.</exception>
    public bool TryGet(Swath swath, Polarisation polarisation, [NotNullWhen(true)] out CalibrationParams? record)
    {
        int index = IndexOf(swath, polarisation);
        record = index < 0 ? null : CalibrationParamsList[index];
        return record is not null;
    }

    /// <summary>Removes a record, and says whether there was one.</summary>
    /// <exception cref="InvalidOperationException">Several records match; remove one from <see cref="CalibrationParamsList"/>.</exception>
    public bool Remove(Swath swath, Polarisation polarisation) =>
        TryGet(swath, polarisation, out CalibrationParams? record) && CalibrationParamsList.Remove(record);

    /// <summary>
    /// Gives the records of a swath, such as "IW1", or of a whole mode: "SM", "IW", "EW" or "WV". The schema also allows IW, EW and WV
    /// as swaths. If a record has such a swath, the name selects only that swath. Case is ignored. A swath without records gives an
    /// empty list.
    /// </summary>
    /// <exception cref="ArgumentException">The name is neither a swath nor a mode.</exception>
    public IReadOnlyList<CalibrationParams> RecordsOf(string swathOrMode)
    {
        ArgumentNullException.ThrowIfNull(swathOrMode);
        string name = swathOrMode.ToUpperInvariant();
        if (!Enum.GetValues<Swath>().Any(swath => swath.ToString() == name || SwathModes.GetMode(swath) == name))
        {
            throw new ArgumentException($"There is no swath or mode {MessageText.Quote(swathOrMode)}.", nameof(swathOrMode));
        }

        List<CalibrationParams> swathRecords = CalibrationParamsList.FindAll(record => record.Swath.ToString() == name);
        return swathRecords.Count > 0 ? swathRecords : CalibrationParamsList.FindAll(record => SwathModes.GetMode(record.Swath) == name);
    }

    private int IndexOf(Swath swath, Polarisation polarisation)
    {
        int found = -1;
        for (int index = 0; index < CalibrationParamsList.Count; index++)
        {
            if (!CalibrationParamsList[index].Matches(swath, polarisation))
            {
                continue;
            }

            if (found >= 0)
            {
                throw new InvalidOperationException(
                    $"{swath} {polarisation} has more than one record, at indexes {found} and {index} of CalibrationParamsList."
                );
            }

            found = index;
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
