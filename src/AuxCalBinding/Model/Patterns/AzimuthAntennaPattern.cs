using AuxCalBinding.Model.Patterns;

namespace AuxCalBinding;

// The hand-written part of the generated class. It lets the base class evaluate the generated Values as a pattern.
public sealed partial class AzimuthAntennaPattern : AntennaPattern
{
    /// <summary>Whether the values are <c>1 1 1</c>, which some WV records store in place of a pattern. Their gain is 0 dB.</summary>
    public override bool IsPlaceholder => Values is [1, 1, 1];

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

    /// <summary>Makes a pattern by sampling a function.</summary>
    /// <param name="length">The number of values, which must be odd.</param>
    /// <param name="increment">Degrees from one value to the next.</param>
    /// <param name="gainDbAt">Gives the gain in dB at an angle in degrees.</param>
    public static AzimuthAntennaPattern FromFunction(int length, double increment, Func<double, double> gainDbAt) =>
        new() { AzimuthAngleIncrement = increment, Values = AngleGrid.Sample(length, increment, gainDbAt) };
}
