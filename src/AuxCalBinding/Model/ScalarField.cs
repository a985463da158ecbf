using AuxCalBinding.Model;

namespace AuxCalBinding;

/// <summary>One of the single numbers of a record, for code that chooses a field by name.</summary>
public sealed class ScalarField
{
    private readonly Func<CalibrationParams, (double Value, string? Units)> _get;
    private readonly Action<CalibrationParams, double, string?> _set;

    private ScalarField(
        PatternField? pattern,
        string element,
        Func<CalibrationParams, (double, string?)> get,
        Action<CalibrationParams, double, string?> set
    )
    {
        (Pattern, Element, _get, _set) = (pattern, element, get, set);
        Name = pattern is null ? element : $"{pattern.Element}/{element}";
    }

    /// <summary>Every scalar field, in the order of the file.</summary>
    public static IReadOnlyList<ScalarField> All => InOrder.AsReadOnly();

    /// <summary>
    /// The element names below the record, as in <see cref="Finding.Field"/>: <c>azimuthAntennaPattern/azimuthAngleIncrement</c>.
    /// </summary>
    public string Name { get; }

    internal static ScalarField NearRange { get; } =
        new(
            PatternField.Elevation,
            "beamNominalNearRange",
            record => (record.ElevationAntennaPattern.BeamNominalNearRange, record.ElevationAntennaPattern.BeamNominalNearRangeUnits),
            (record, value, units) =>
                (record.ElevationAntennaPattern.BeamNominalNearRange, record.ElevationAntennaPattern.BeamNominalNearRangeUnits) = (
                    value,
                    units
                )
        );

    internal static ScalarField FarRange { get; } =
        new(
            PatternField.Elevation,
            "beamNominalFarRange",
            record => (record.ElevationAntennaPattern.BeamNominalFarRange, record.ElevationAntennaPattern.BeamNominalFarRangeUnits),
            (record, value, units) =>
                (record.ElevationAntennaPattern.BeamNominalFarRange, record.ElevationAntennaPattern.BeamNominalFarRangeUnits) = (
                    value,
                    units
                )
        );

    internal static ScalarField AbsoluteConstant { get; } =
        new(
            null,
            "absoluteCalibrationConstant",
            record => (record.AbsoluteCalibrationConstant, record.AbsoluteCalibrationConstantUnits),
            (record, value, units) => (record.AbsoluteCalibrationConstant, record.AbsoluteCalibrationConstantUnits) = (value, units)
        );

    internal static ScalarField[] InOrder { get; } =
    [
        NearRange,
        FarRange,
        new(
            PatternField.Elevation,
            "elevationAngleIncrement",
            record => (record.ElevationAntennaPattern.ElevationAngleIncrement, record.ElevationAntennaPattern.ElevationAngleIncrementUnits),
            (record, value, units) =>
                (record.ElevationAntennaPattern.ElevationAngleIncrement, record.ElevationAntennaPattern.ElevationAngleIncrementUnits) = (
                    value,
                    units
                )
        ),
        new(
            PatternField.Azimuth,
            "azimuthAngleIncrement",
            record => (record.AzimuthAntennaPattern.AzimuthAngleIncrement, record.AzimuthAntennaPattern.AzimuthAngleIncrementUnits),
            (record, value, units) =>
                (record.AzimuthAntennaPattern.AzimuthAngleIncrement, record.AzimuthAntennaPattern.AzimuthAngleIncrementUnits) = (
                    value,
                    units
                )
        ),
        new(
            PatternField.AzimuthElement,
            "azimuthAngleIncrement",
            record =>
                (record.AzimuthAntennaElementPattern.AzimuthAngleIncrement, record.AzimuthAntennaElementPattern.AzimuthAngleIncrementUnits),
            (record, value, units) =>
                (
                    record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
                    record.AzimuthAntennaElementPattern.AzimuthAngleIncrementUnits
                ) = (value, units)
        ),
        AbsoluteConstant,
        new(
            null,
            "noiseCalibrationFactor",
            record => (record.NoiseCalibrationFactor, record.NoiseCalibrationFactorUnits),
            (record, value, units) => (record.NoiseCalibrationFactor, record.NoiseCalibrationFactorUnits) = (value, units)
        ),
    ];

    /// <summary>The pattern that holds the field, or null if the record itself does. A pattern's scalars are all angles.</summary>
    internal PatternField? Pattern { get; }

    internal string Element { get; }

    /// <summary>Gives the field's value in a record. Ranges and increments are in degrees.</summary>
    public double GetValue(CalibrationParams record) => _get(record).Value;

    /// <summary>Sets the field's value in a record. Ranges and increments are in degrees.</summary>
    public void SetValue(CalibrationParams record, double value) => _set(record, value, GetUnits(record));

    /// <summary>Gives <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal string? GetUnits(CalibrationParams record) => _get(record).Units;

    internal void SetUnits(CalibrationParams record, string? units) => _set(record, GetValue(record), units);
}
