namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>The snapshots show the XML of a model that was built in code. Loading that XML gives the same model back.</summary>
public class NewFileTests
{
    [Fact]
    public Task Version_2_10() => VerifyNewFile(OneRecord());

    [Fact]
    public Task Version_2_9() => VerifyNewFile(Examples.InDecibels(OneRecord()));

    private static AuxiliaryCalibration OneRecord() => new() { CalibrationParamsList = [Examples.Record(Swath.IW1, Polarisation.VV)] };

    private static Task VerifyNewFile(AuxiliaryCalibration model)
    {
        string xml = new AuxCalDocument(model).Text();

        Assert.Equal(TypedValues.Describe(model), TypedValues.Describe(Examples.Parse(xml).Calibration));
        return Verify(xml);
    }
}
