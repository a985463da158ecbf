namespace AuxCalBinding.Tests.Library.Formats;

/// <summary>Loading and saving the JSON form, and saving the CSV table.</summary>
public class JsonAndCsvTests
{
    private const string Json = """
        {"schemaVersion": "2.10", "calibrationParamsList": [
          {"swath": "WV1", "polarisation": "VV",
           "elevationAntennaPattern": {"beamNominalNearRange": 26.5, "beamNominalFarRange": 31.25,
                                       "elevationAngleIncrement": 0.05, "values": [[2.5e10, -1.25e10]]},
           "azimuthAntennaPattern": {"azimuthAngleIncrement": 0.005, "values": [0]},
           "azimuthAntennaElementPattern": {"azimuthAngleIncrement": 0, "values": [1]},
           "absoluteCalibrationConstant": 1, "noiseCalibrationFactor": 0.625}]}
        """;

    [Fact]
    public Task JSON_has_its_layout_and_loads_back_unchanged()
    {
        var document = AuxCalDocument.Load(Examples.Case("units.xml"));
        document.Calibration.CalibrationParamsList.RemoveRange(1, 2);
        document.FirstRecord().AzimuthAntennaElementPattern.Values = [double.NaN, -0.0, double.NegativeInfinity];
        byte[] json = CaptureBytes(stream => AuxCalJson.Save(document, stream));
        Assert.Equal(
            new AuxCalDocument(document.Calibration).Text(Examples.AllowingErrors),
            AuxCalJson.Load(new MemoryStream(json)).Text(Examples.AllowingErrors)
        );
        return Verify(Encoding.UTF8.GetString(json));
    }

    [Fact]
    public Task CSV_has_one_row_for_each_value()
    {
        CalibrationParams record = Examples.Record(Swath.IW1, Polarisation.VV);
        record.ElevationAntennaPattern.Values = [new(100, 0), new(0, 1000), new(0, 0)];
        record.AzimuthAntennaPattern = AzimuthAntennaPattern.FromFunction(7, 0.05, angle => -Math.Round(Math.Abs(angle) * 100));
        var document = new AuxCalDocument(new AuxiliaryCalibration { CalibrationParamsList = [record] });
        return Verify(Encoding.UTF8.GetString(CaptureBytes(stream => AuxCalCsv.Save(document, stream))));
    }

    [Theory]
    [InlineData("0.625}]}", "0.625}", 7, "cut short")]
    [InlineData("[0]", "[NaN]", 5, "no bare NaN")]
    [InlineData("[0]", "[0,]", 5, "no comma after")]
    [InlineData("[0]", "[null]", 5, "azimuthAntennaPattern.values[0]: found null")]
    [InlineData("[0]", "[\"0\"]", 5, "found the string '0', expected a number")]
    [InlineData("[0]", "[1e999]", 5, "fits a double")]
    [InlineData("\"swath\"", "'swath'", 2, "single quote")]
    [InlineData("\"polarisation\"", "\"polarization\"", 2, "did you mean 'polarisation'?")]
    [InlineData("\"WV1\"", "\"WV3\"", 2, "found 'WV3', expected one of")]
    [InlineData("\"swath\": \"WV1\", ", "", 2, "'swath' is missing")]
    [InlineData("\"values\": [1]", "\"values\": [1], \"values\": [2]", 6, "a second 'values'")]
    [InlineData("[[2.5e10, -1.25e10]]", "[2.5e10]", 4, "a pair [I, Q]")]
    [InlineData("[[2.5e10, -1.25e10]]", "[[1, 2, 3]]", 4, "a pair [I, Q]")]
    [InlineData("\"2.10\"", "\"2.9\"", 4, "found an array, expected a number")]
    [InlineData("\"2.10\"", "2.10", 1, "expected the string \"2.10\"")]
    public void Invalid_JSON_is_refused_with_its_line_and_cause(string old, string replacement, int line, string message)
    {
        DocumentFormatException refusal = Assert.Throws<DocumentFormatException>(() => Load(Json.ReplaceFirst(old, replacement)));
        Assert.Equal(line, refusal.Line);
        Assert.Contains(message, refusal.Message);
    }

    [Fact]
    public void A_broken_rule_gives_its_line_in_the_JSON_and_blocks_saving()
    {
        AuxCalDocument document = Load(Json.ReplaceFirst("[0]", "[0, 0,\n\"NaN\"]"));
        Finding finding = Assert.Single(document.Findings);
        Assert.Equal(("non-finite", 6, 1), (finding.Rule, finding.Line, finding.Column));
        Assert.Throws<SaveRefusedException>(() => document.Bytes());
    }

    [Fact]
    public void MATLAB_scalars_for_arrays_of_one_and_PowerShell_UTF16_are_accepted()
    {
        string matlab = Json.ReplaceFirst("[0]", "0").ReplaceFirst("[\n", "\n").ReplaceFirst("}]}", "}}");
        Assert.Equal(
            Load(Json).Text(),
            AuxCalJson.Load(new MemoryStream([.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(matlab)])).Text()
        );
    }

    private static AuxCalDocument Load(string json) => AuxCalJson.Load(new MemoryStream(Encoding.UTF8.GetBytes(json)));
}
