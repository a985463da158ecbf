using System.Numerics;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Tests.RoundTrip;

/// <summary>Each snapshot is a diff with line numbers, which shows exactly what one kind of edit does to a file in Cases/.</summary>
public class EditTests
{
    [Fact]
    public Task No_edit()
    {
        string saved = AuxCalDocument.Load(Examples.Case("comments.xml")).Text();

        Assert.Equal(File.ReadAllText(Examples.Case("comments.xml")), saved);
        return Verify(saved);
    }

    [Fact]
    public Task Scalars() => VerifyEdit("clean.xml", records =>
        {
            records[0].NoiseCalibrationFactor = 0.7;
            records[1].NoiseCalibrationFactor = 0.123456;
            records[2].Swath = Swath.WV2;
        });

    [Fact]
    public Task Array_values_in_place() => VerifyEdit("clean.xml", records =>
        {
            records[0].ElevationAntennaPattern.Values[1] = new Complex(4.5e12, 3e12);
            records[0].AzimuthAntennaPattern.Values[1] = -0.25;
            records[0].AzimuthAntennaElementPattern.Values[2] = 1.0 / 3;
            records[1].AzimuthAntennaPattern.Values[1] = -0.0;
        });

    [Fact]
    public Task Longer_and_shorter_arrays() => VerifyEdit("clean.xml", records =>
        {
            records[0].AzimuthAntennaPattern.Values = [-30, .. records[0].AzimuthAntennaPattern.Values, -31.5];
            records[0].ElevationAntennaPattern.Values = records[0].ElevationAntennaPattern.Values[1..^1];
        });

    [Fact]
    public Task Longer_wrapped_array() =>
        VerifyEdit("wrapped-array.xml", records =>
            records[0].AzimuthAntennaPattern.Values = [.. records[0].AzimuthAntennaPattern.Values, -30, -31.5]
        );

    [Fact]
    public Task Value_in_CDATA() => VerifyEdit("cdata.xml", records => records[0].AzimuthAntennaPattern.Values[0] = -20);

    [Fact]
    public Task Units() => VerifyEdit("units.xml", records =>
        {
            records[0].ElevationAntennaPattern.BeamNominalNearRangeUnits = null;
            records[0].AzimuthAntennaPattern.ValuesUnits = "decibels";
            records[0].NoiseCalibrationFactorUnits = "\"linear\"";
        });

    [Fact]
    public Task Record_added() => VerifyEdit("crlf.xml", records => records.Add(Examples.Record(Swath.S1, Polarisation.HH)));

    [Fact]
    public Task Record_removed() => VerifyEdit("clean.xml", records => records.RemoveAt(2));

    [Fact]
    public Task Record_moved() => VerifyEdit("clean.xml", records => records.Reverse(0, 2));

    [Fact]
    public Task Record_from_another_document() => VerifyEdit("clean.xml", records =>
        {
            CalibrationParams imported = AuxCalDocument.Load(Examples.Case("one-line.xml")).FirstRecord();
            imported.Polarisation = Polarisation.HH;
            records.Add(imported);
        });

    [Fact]
    public Task Record_copied() => VerifyEdit("comments.xml", records =>
        {
            CalibrationParams copy = records[0].DeepCopy();
            copy.Polarisation = Polarisation.HH;
            records.Add(copy);
        });

    [Fact]
    public Task Pattern_replaced() =>
        VerifyEdit("clean.xml", records => records[0].AzimuthAntennaElementPattern = AzimuthAntennaElementPattern.Placeholder());

    [Fact]
    public Task Gain_added() => VerifyEdit("clean.xml", records => records[0].AzimuthAntennaPattern.AddGainDb(0.5));

    [Fact]
    public void A_moved_record_keeps_its_text()
    {
        string[] Records(string text) =>
            [.. text.Split("<calibrationParams>").Skip(1).Select(record => record.Split("</calibrationParams>")[0])];
        AuxCalDocument document = Examples.Clean();
        document.Calibration.CalibrationParamsList.Reverse();
        Assert.Equal(Records(Examples.CleanText).Reverse(), Records(document.Text()));
    }

    [Fact]
    public void An_edit_that_is_undone_and_a_record_replaced_by_its_copy_change_nothing()
    {
        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().NoiseCalibrationFactor = 3;
        Assert.NotEqual(Examples.CleanText, document.Text());
        document.FirstRecord().NoiseCalibrationFactor = 0.625;
        document.Calibration[Swath.IW1, Polarisation.VV] = document.FirstRecord().DeepCopy();
        Assert.Equal(Examples.CleanText, document.Text());
    }

    [Fact]
    public void A_version_29_value_changes_in_place()
    {
        string before = new AuxCalDocument(Examples.InDecibels(Examples.Clean().Calibration)).Text();
        AuxCalDocument document = Examples.Parse(before);
        string old = MessageText.FormatNumber(document.FirstRecord().ElevationAntennaPattern.ValuesDb[1]);
        document.FirstRecord().ElevationAntennaPattern.ValuesDb[1] = 1.0 / 3;
        Assert.Equal(before.ReplaceFirst(old, "0.3333333333333333"), document.Text());
    }

    private static async Task VerifyEdit(string file, Action<List<CalibrationParams>> edit)
    {
        var document = AuxCalDocument.Load(Examples.Case(file));
        edit(document.Calibration.CalibrationParamsList);
        Assert.Equal(GetNumberBits(document.Calibration), TryReadNumberBits(document.Bytes()));
        await Verify(LineDiff.Of(File.ReadAllText(Examples.Case(file)), document.Text()));
    }
}
