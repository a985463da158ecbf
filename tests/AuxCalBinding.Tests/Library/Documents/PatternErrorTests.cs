namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>An error in a pattern is old only if that same pattern had it when the document was loaded.</summary>
public class PatternErrorTests
{
    private readonly AuxCalDocument _document = LoadWithEvenPattern();

    private List<CalibrationParams> Records => _document.Calibration.CalibrationParamsList;

    [Fact]
    public void Imported_pattern_does_not_inherit_the_error_of_the_one_that_it_replaces()
    {
        Records[0].AzimuthAntennaPattern = LoadWithEvenPattern().FirstRecord().AzimuthAntennaPattern;
        Assert.Equal(["even-count"], GetRefusal().Rules());
    }

    [Fact]
    public void New_pattern_does_not_inherit_the_error_of_the_one_that_it_replaces()
    {
        Records[0].AzimuthAntennaPattern = new AzimuthAntennaPattern { AzimuthAngleIncrement = 1, Values = [-1, -1] };
        Assert.Equal(["even-count"], GetRefusal().Rules());
    }

    [Fact]
    public void Pattern_keeps_its_old_error_when_it_is_edited_or_replaced_by_its_copy()
    {
        Records[0].AzimuthAntennaPattern.Values[0] = -2;
        AssertSavesWithOldError();

        Records[0].AzimuthAntennaPattern = Records[0].AzimuthAntennaPattern.DeepCopy();
        AssertSavesWithOldError();

        Records[0] = Records[0].DeepCopy();
        AssertSavesWithOldError();
    }

    [Fact]
    public void Error_moves_with_its_pattern_to_another_record()
    {
        AzimuthAntennaPattern even = Records[0].AzimuthAntennaPattern;
        Records[0].AzimuthAntennaPattern = Records[1].AzimuthAntennaPattern;
        Records[1].AzimuthAntennaPattern = even;
        AssertSavesWithOldError();
    }

    [Fact]
    public void Error_moves_with_its_pattern_into_an_imported_record()
    {
        CalibrationParams imported = Examples.Clean().FirstRecord();
        imported.AzimuthAntennaPattern = Records[0].AzimuthAntennaPattern;
        Records[0] = imported;
        AssertSavesWithOldError();
    }

    [Fact]
    public void Pattern_that_two_records_share_has_a_new_error_in_the_record_that_gained_it()
    {
        Records[1].AzimuthAntennaPattern = Records[0].AzimuthAntennaPattern;
        CalibrationParams gainer = Records[1];
        Records.Reverse();
        Assert.Contains(gainer.ToString(), Assert.Single(GetRefusal()).ToString());
    }

    private static AuxCalDocument LoadWithEvenPattern()
    {
        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().AzimuthAntennaPattern.Values = [-1, -1];
        return Examples.Parse(document.ToXmlString(new SaveOptions { AllowErrors = true }));
    }

    private IReadOnlyList<Finding> GetRefusal() => Assert.Throws<SaveRefusedException>(() => _document.ToXmlString()).Findings;

    private void AssertSavesWithOldError() => Assert.Contains("even-count", Examples.Parse(_document.ToXmlString()).Findings.Rules());
}
