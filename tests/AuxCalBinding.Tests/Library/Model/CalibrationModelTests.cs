using System.Xml.Linq;

namespace AuxCalBinding.Tests.Library.Model;

/// <summary>Finding, editing and copying the records and scalar fields of a calibration.</summary>
public class CalibrationModelTests
{
    [Fact]
    public void Records_are_added_replaced_and_removed_by_swath_and_polarisation()
    {
        AuxiliaryCalibration calibration = Examples.Clean().Calibration;
        calibration[Swath.IW2, Polarisation.VH] = Examples.Record(Swath.IW2, Polarisation.VH);
        calibration[Swath.S1, Polarisation.HH] = Examples.Record(Swath.S1, Polarisation.HH);
        Assert.True(calibration.Remove(Swath.IW1, Polarisation.VV));
        Assert.False(calibration.Remove(Swath.IW1, Polarisation.VV));
        Assert.Equal(["IW2 VH", "WV1 HH", "S1 HH"], calibration.CalibrationParamsList.Select(record => record.ToString()));
        Assert.Equal(0.5, calibration[Swath.IW2, Polarisation.VH].NoiseCalibrationFactor);
        Assert.Throws<ArgumentException>(() => calibration[Swath.S2, Polarisation.HH] = Examples.Record(Swath.S1, Polarisation.HH));
    }

    [Fact]
    public void Getting_a_missing_or_duplicated_record_throws()
    {
        Assert.EndsWith(
            "IW1 has VV.",
            Assert.Throws<KeyNotFoundException>(() => Examples.Clean().Calibration[Swath.IW1, Polarisation.HH]).Message
        );
        Assert.Throws<InvalidOperationException>(() =>
            AuxCalDocument.Load(Examples.Case("duplicate-record.xml")).Calibration[Swath.IW1, Polarisation.VV]
        );
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Editing_a_deep_copy_leaves_the_original_unchanged(bool isVersion29)
    {
        AuxiliaryCalibration original = isVersion29 ? Examples.InDecibels(Examples.Clean().Calibration) : Examples.Clean().Calibration;
        long[] bits = GetNumberBits(original);
        AuxiliaryCalibration copy = original.DeepCopy();
        Assert.Equal(bits, GetNumberBits(copy));

        CalibrationParams record = copy.CalibrationParamsList[0];
        Array.Clear((Array)record.ElevationAntennaPattern.ValuesDb ?? record.ElevationAntennaPattern.Values);
        Array.Clear(record.AzimuthAntennaPattern.Values);
        Array.Clear(record.AzimuthAntennaElementPattern.Values);
        Assert.All(ScalarField.All, field => field.SetValue(record, 9));
        copy.CalibrationParamsList.Clear();
        Assert.Equal(bits, GetNumberBits(original));
    }

    [Fact]
    public void Each_scalar_field_reads_and_writes_the_element_that_it_names() => Assert.All(ScalarField.All, field =>
        {
            AuxCalDocument document = Examples.Clean();
            field.SetValue(document.FirstRecord(), 27.125);
            field.SetUnits(document.FirstRecord(), "label");
            XElement record = XElement.Parse(document.Text(Examples.AllowingErrors)).Descendants("calibrationParams").First();
            XElement element = field.Name.Split('/').Aggregate(record, (parent, name) => parent.Element(name));
            Assert.Equal(
                (27.125, "label", 27.125),
                ((double)element, (string)element.Attribute("units"), field.GetValue(document.FirstRecord()))
            );
        });

    [Fact]
    public void The_sample_is_compliant_and_has_the_size_of_a_published_product()
    {
        AuxCalDocument sample = AuxCalSample.Load();
        Assert.Empty(sample.Findings);
        Assert.Equal((88, 148_168), (sample.Calibration.CalibrationParamsList.Count, GetNumberBits(sample.Calibration).Length));
        Assert.Contains("Synthetic", sample.Manifest.ChangeDescription);
    }
}
