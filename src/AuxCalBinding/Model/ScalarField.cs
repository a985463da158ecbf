using AuxCalBinding.Model;

namespace AuxCalBinding;

/// <summary>One of the scalar numbers of a record, such as its noise factor, for code that chooses a field by name.</summary>
public sealed class ScalarField
{
    private readonly Func<CalibrationParams, double> _getValue;
    private readonly Action<CalibrationParams, double> _setValue;
    private readonly Func<CalibrationParams, string?> _getUnits;
    private readonly Action<CalibrationParams, string?> _setUnits;

    private ScalarField(
        PatternField? pattern,
        string element,
        Func<CalibrationParams, double> getValue,
        Action<CalibrationParams, double> setValue,
        Func<CalibrationParams, string?> getUnits,
        Action<CalibrationParams, string?> setUnits
    )
    {
        Pattern = pattern;
        ElementName = element;
        Name = pattern is null ? element : $"{pattern.ElementName}/{element}";
        _getValue = getValue;
        _setValue = setValue;
        _getUnits = getUnits;
        _setUnits = setUnits;
    }

    /// <summary>Every scalar field, in the order of the file.</summary>
    public static IReadOnlyList<ScalarField> All => InFileOrder.AsReadOnly();

    /// <summary>
    /// The path of the field's element within a record, such as <c>azimuthAntennaPattern/azimuthAngleIncrement</c>.
    /// <see cref="Finding.Field"/> uses the same form.
    /// </summary>
    public string Name { get; }

    internal static ScalarField NearRange { get; } =
        new(
            PatternField.Elevation,
            "beamNominalNearRange",
            record => record.ElevationAntennaPattern.BeamNominalNearRange,
            (record, value) => record.ElevationAntennaPattern.BeamNominalNearRange = value,
            record => record.ElevationAntennaPattern.BeamNominalNearRangeUnits,
            (record, units) => record.ElevationAntennaPattern.BeamNominalNearRangeUnits = units
        );

    internal static ScalarField FarRange { get; } =
        new(
            PatternField.Elevation,
            "beamNominalFarRange",
            record => record.ElevationAntennaPattern.BeamNominalFarRange,
            (record, value) => record.ElevationAntennaPattern.BeamNominalFarRange = value,
            record => record.ElevationAntennaPattern.BeamNominalFarRangeUnits,
            (record, units) => record.ElevationAntennaPattern.BeamNominalFarRangeUnits = units
        );

    internal static ScalarField ElevationIncrement { get; } =
        new(
            PatternField.Elevation,
            "elevationAngleIncrement",
            record => record.ElevationAntennaPattern.ElevationAngleIncrement,
            (record, value) => record.ElevationAntennaPattern.ElevationAngleIncrement = value,
            record => record.ElevationAntennaPattern.ElevationAngleIncrementUnits,
            (record, units) => record.ElevationAntennaPattern.ElevationAngleIncrementUnits = units
        );

    internal static ScalarField AzimuthIncrement { get; } =
        new(
            PatternField.Azimuth,
            "azimuthAngleIncrement",
            record => record.AzimuthAntennaPattern.AzimuthAngleIncrement,
            (record, value) => record.AzimuthAntennaPattern.AzimuthAngleIncrement = value,
            record => record.AzimuthAntennaPattern.AzimuthAngleIncrementUnits,
            (record, units) => record.AzimuthAntennaPattern.AzimuthAngleIncrementUnits = units
        );

    internal static ScalarField AzimuthElementIncrement { get; } =
        new(
            PatternField.AzimuthElement,
            "azimuthAngleIncrement",
            record => record.AzimuthAntennaElementPattern.AzimuthAngleIncrement,
            (record, value) => record.AzimuthAntennaElementPattern.AzimuthAngleIncrement = value,
            record => record.AzimuthAntennaElementPattern.AzimuthAngleIncrementUnits,
            (record, units) => record.AzimuthAntennaElementPattern.AzimuthAngleIncrementUnits = units
        );

    internal static ScalarField AbsoluteConstant { get; } =
        new(
            pattern: null,
            "absoluteCalibrationConstant",
            record => record.AbsoluteCalibrationConstant,
            (record, value) => record.AbsoluteCalibrationConstant = value,
            record => record.AbsoluteCalibrationConstantUnits,
            (record, units) => record.AbsoluteCalibrationConstantUnits = units
        );

    internal static ScalarField NoiseFactor { get; } =
        new(
            pattern: null,
            "noiseCalibrationFactor",
            record => record.NoiseCalibrationFactor,
            (record, value) => record.NoiseCalibrationFactor = value,
            record => record.NoiseCalibrationFactorUnits,
            (record, units) => record.NoiseCalibrationFactorUnits = units
        );

    /// <summary>The same fields as <see cref="All"/>, as an array.</summary>
    /// <remarks>Static initializers run from top to bottom, so each field must be declared above this array.</remarks>
    internal static ScalarField[] InFileOrder { get; } =
    [NearRange, FarRange, ElevationIncrement, AzimuthIncrement, AzimuthElementIncrement, AbsoluteConstant, NoiseFactor];

    /// <summary>The pattern that holds the field, or null if the record itself does. A pattern's scalars are all angles.</summary>
    internal PatternField? Pattern { get; }

    internal string ElementName { get; }

    /// <summary>Gives the field's value in a record. Ranges and increments are in degrees.</summary>
    public double GetValue(CalibrationParams record) => _getValue(record);

    /// <summary>Sets the field's value in a record. Ranges and increments are in degrees.</summary>
    public void SetValue(CalibrationParams record, double value) => _setValue(record, value);

    /// <summary>Gives <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    internal string? GetUnits(CalibrationParams record) => _getUnits(record);

    internal void SetUnits(CalibrationParams record, string? units) => _setUnits(record, units);
}
