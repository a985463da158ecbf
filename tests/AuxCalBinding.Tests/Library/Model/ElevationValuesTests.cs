using System.Numerics;
using System.Text.Json;

namespace AuxCalBinding.Tests.Library.Model;

/// <summary>
/// An elevation pattern has either complex values or gains in dB, and setting an empty array of one kind never drops the other.
/// </summary>
public class ElevationValuesTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Empty_complex_values_keep_the_gains_in_either_order(bool setsGainsFirst) =>
        Assert.Equal([1, 2, 1], Initialise([], [1, 2, 1], setsGainsFirst).ValuesDb);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Empty_or_null_gains_keep_the_complex_values_in_either_order(bool setsGainsFirst)
    {
        Assert.Equal([Complex.ImaginaryOne], Initialise([Complex.ImaginaryOne], [], setsGainsFirst).Values);
        Assert.Equal([Complex.ImaginaryOne], Initialise([Complex.ImaginaryOne], null, setsGainsFirst).Values);
    }

    [Fact]
    public void Setting_values_of_the_other_kind_changes_the_version()
    {
        Assert.Null(Initialise([Complex.One], [2], setsGainsFirst: true).ValuesDb);
        Assert.Equal([2], Initialise([Complex.One], [2], setsGainsFirst: false).ValuesDb);
    }

    [Theory]
    [InlineData("""  "Values": [], "ValuesDb": [20]  """, false)]
    [InlineData("""  "ValuesDb": [20], "Values": []  """, false)]
    [InlineData("""  "Values": [{"Real": 100, "Imaginary": 0}], "ValuesDb": []  """, true)]
    [InlineData("""  "ValuesDb": [], "Values": [{"Real": 100, "Imaginary": 0}]  """, true)]
    public void JsonSerializer_reads_the_array_that_is_not_empty(string arrays, bool hasPhase)
    {
        ElevationAntennaPattern pattern = Deserialise(arrays);
        Assert.Equal((hasPhase, 20), (pattern.HasPhase, pattern.GainDbAt(0)));
    }

    [Theory]
    [InlineData("""  "ValuesDb": [20], "Values": [{"Real": 100, "Imaginary": 0}]  """)]
    [InlineData("""  "ValuesDb": 20  """)]
    public void JsonSerializer_refuses_two_filled_arrays_or_none(string arrays) => Assert.Throws<JsonException>(() => Deserialise(arrays));

    [Fact]
    public void Transferring_an_empty_pattern_of_the_other_version_leaves_no_old_values()
    {
        AuxCalDocument source = Examples.Clean();
        source.Calibration.CalibrationParamsList[1].ElevationAntennaPattern.Values = [];
        AuxCalDocument target = Examples.Clean();
        target.Calibration.CalibrationParamsList[1].ElevationAntennaPattern.ValuesDb = [1, 2, 1];
        Assert.Empty(target.WithValuesOf(source).Calibration.CalibrationParamsList[1].ElevationAntennaPattern.Values);
    }

    private static ElevationAntennaPattern Deserialise(string arrays) =>
        JsonSerializer.Deserialize<ElevationAntennaPattern>(
            $$"""{"BeamNominalNearRange": 1, "BeamNominalFarRange": 2, "ElevationAngleIncrement": 1, {{arrays}}}"""
        );

    private static ElevationAntennaPattern Initialise(Complex[] values, double[] gains, bool setsGainsFirst) =>
        setsGainsFirst
            ? new()
            {
                BeamNominalNearRange = 1,
                BeamNominalFarRange = 2,
                ElevationAngleIncrement = 1,
                ValuesDb = gains,
                Values = values,
            }
            : new()
            {
                BeamNominalNearRange = 1,
                BeamNominalFarRange = 2,
                ElevationAngleIncrement = 1,
                Values = values,
                ValuesDb = gains,
            };
}
