namespace AuxCalBinding;

public sealed partial class AzimuthAntennaElementPattern : AntennaPattern
{
    internal override AngleGrid Grid => new(Values.Length, AzimuthAngleIncrement);

    internal override double[]? Decibels => Values;

    internal override string? UnitsOfValues
    {
        get => ValuesUnits;
        set => ValuesUnits = value;
    }

    /// <inheritdoc cref="AzimuthAntennaPattern.FromFunction"/>
    public static AzimuthAntennaElementPattern FromFunction(int length, double increment, Func<double, double> gainDbAt) =>
        new() { AzimuthAngleIncrement = increment, Values = AngleGrid.Sample(length, increment, gainDbAt) };

    /// <summary>Makes what records outside IW and EW hold: the single value 1, with the increment 0.</summary>
    public static AzimuthAntennaElementPattern Placeholder() => new() { AzimuthAngleIncrement = 0, Values = [1] };
}
