using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

// The hand-written part of the generated class. It lets the base class evaluate the generated Values as a pattern.
public sealed partial class AzimuthAntennaElementPattern : AntennaPattern
{
    /// <summary>
    /// Whether this is the single value 1, which records outside IW and EW store in place of a pattern. Its gain is 0 dB.
    /// </summary>
    public override bool IsPlaceholder => Values is [1];

    internal override AngleGrid Grid => new(Values.Length, AzimuthAngleIncrement);

    internal override double[]? StoredDecibels
    {
        get => Values;
        set => Values = value!;
    }

    internal override string? UnitsOfValues
    {
        get => ValuesUnits;
        set => ValuesUnits = value;
    }

    /// <inheritdoc cref="AzimuthAntennaPattern.FromFunction"/>
    public static AzimuthAntennaElementPattern FromFunction(int length, double increment, Func<double, double> gainDbAt) =>
        new() { AzimuthAngleIncrement = increment, Values = AngleGrid.Sample(length, increment, gainDbAt) };

    /// <summary>Creates the placeholder that records outside IW and EW store: the single value 1, with the increment 0.</summary>
    public static AzimuthAntennaElementPattern Placeholder() => new() { AzimuthAngleIncrement = 0, Values = [1] };
}
