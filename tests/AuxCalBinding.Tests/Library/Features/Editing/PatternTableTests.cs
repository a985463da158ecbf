using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace AuxCalBinding.Tests.Library.Features.Editing;

/// <summary>Tests reading a table of values in its many formats, and replacing a pattern's values with it.</summary>
public class PatternTableTests
{
    // The azimuth pattern of Examples.Record lies at -0.25, 0 and 0.25 degrees, and its elevation pattern at -0.5, 0 and 0.5.
    private readonly CalibrationParams _record = Examples.Record(Swath.IW1, Polarisation.VV);

    public static TheoryData<string> EquivalentTables =>
        [
            "angle_deg,gain_db\n-0.25,-7.5\n0,0\n0.25,-8.125\n",
            "angle_deg;gain_db\r\n-0,25;-7,5\r\n0;0\r\n0,25;-8,125",
            "angle_deg;gain_db\n°;(dB)\n-2.5E-1;-7,5\n0;0\n0,25;-8,125\n",
            "angle_deg;gain_db\r-0.25;-7.5\r0;0\r0.25;-8.125\r",
            "ANGLE_DEG\tGain_dB\t\t\n-0,25\t-7,5\t\t\n\t\t\t\n0\t0\n0,25\t-8,125\n\n\n",
            "sep=;\nRange test, \"IW1\n\n;;\nGain (dB);Note;Angle [°]\n-7,5;\"a;\n\"\"b\"\"\";-0,25\n0;;0\n;only a note;\n-8,125;;0,25\n",
            "gain_db against angle_deg\n3 March\n\nangle_deg,gain_db\n0.25,-8.125\n0,0\n-0.25,-7.5\n",
            "\"angle_deg\",\"gain_db\"\n\"-0,25\",\"-7,5\"\n\"0\",\"0\"\n\"0,25\",\"-8,125\"\n",
            "# angle_deg gain_db\n-2.5e-01   -7.5E+00\n  0.0 +0.0\n# a remark\n.25\t-8.125 \n",
            ",angle_deg , gain_db\n0, \u22120.25 ,\u00A0-7.5\n1,0,0\n1,0,0\n,angle_deg,gain_db\n2,0.25,-8.125\n",
            "subswath,pol,mode,i,angle_deg,gain_db\nIW1,VV,IW,0,-0.25,-7.5\nIW2,VV,IW,1,0,9\nIW1,VV,IW,2,0,0\nIW1,VV,IW,3,0.25,-8.125\n",
            "Beam;angle_deg;elevation_deg;gain_db\nIW1;-0,25;1;-7,5\nIW2;0;2;9\nIW1;0;3;0\nIW1;0,25;4;-8,125\n",
            "angle_deg,gain_db\n-0.2499999,-7.5\n0.0000001,0\n0.2499999,-8.125\n",
            "Swath,Polarization,Pattern,angle_deg,gain_db\niw1,vv,Azimuth,-0.25,-7.5\nIW2,VV,azimuth,0,9\nIW1,VV,element,0,9\n"
                + "IW1,VV,azimuthAntennaPattern,0,0\nIW1,VV,azimuth,0.25,-8.125\n",
        ];

    [Theory]
    [MemberData(nameof(EquivalentTables))]
    public void Table_in_any_supported_format_and_encoding_gives_the_same_values(string text) =>
        Assert.All(
            (byte[][])
                [
                    Encoding.UTF8.GetBytes(text),
                    Encoding.UTF8.GetBytes('\uFEFF' + text),
                    Encoding.Unicode.GetBytes('\uFEFF' + text),
                    Encoding.BigEndianUnicode.GetBytes(text),
                    Encoding.Latin1.GetBytes(text.Replace('\u2212', '-')),
                ],
            bytes =>
            {
                CalibrationParams record = _record.DeepCopy();
                Culture.Under("tr-TR", () => PatternTable.Load(new MemoryStream(bytes))).ApplyTo(record, PatternKind.Azimuth);
                Assert.Equal([-7.5, 0, -8.125], record.AzimuthAntennaPattern.Values);
            }
        );

    [Theory]
    [InlineData("", 1, "found nothing, expected a header")]
    [InlineData("PK\u0003\u0004", 1, "save the sheet as CSV")]
    [InlineData("title\nangle,gain\n0,0", 2, "state its unit")]
    [InlineData("angle_rad,gain_db\n0,0", 1, "expected a header")]
    [InlineData("-1,0\n1,0", 1, "expected a header")]
    [InlineData("angle_deg,gain_db\n\n", 1, "no rows")]
    [InlineData("angle_deg,gain_db,GAIN_DB\n0,0,1", 1, "twice")]
    [InlineData("angle_deg,real\n0,0", 1, "both or neither")]
    [InlineData("angle_deg,gain_db,phase\n0,0,0", 1, "phase_rad or phase_deg")]
    [InlineData("angle_deg,gain_db\n-1,0\n0,5,140,2", 3, "decimal commas")]
    [InlineData("angle_deg;gain_db\n-1;0,5\n1;1.234", 3, "one decimal mark")]
    [InlineData("angle_deg;real;imaginary\n-1;1.234;0\n1;2;0", 2, "decimals or thousands")]
    [InlineData("angle_deg,real,imaginary\n-1,5,0\n1,\"1,234\",0", 3, "decimals or thousands")]
    [InlineData("angle_deg,gain_db\n-1,0\n#N/A,0\n1,0", 3, "expected a number")]
    [InlineData("angle_deg,gain_db\n-1,0\n1,0\nmean,0", 4, "expected a number")]
    [InlineData("angle_deg,gain_db\nrad,dB\n-1,0\n1,0", 2, "expected a number")]
    [InlineData("row number angle_deg gain_db kelvin\n1 -1 -1 290\n2 1 1 290", 2, "found 4 cells, expected 5")]
    [InlineData("angle_deg,gain_db\n-1,0\n1,0\n\ngain_db,angle_deg\n-1,-1\n1,1", 5, "expected a number")]
    [InlineData("angle_deg,gain_db\n-1,0\n0,\n1,0", 3, "no gain")]
    [InlineData("angle_deg,gain_db\n-1,0\n,3\n1,0", 3, "expected an angle")]
    [InlineData("angle_deg,gain_db\n-1,0\n0,NaN\n1,0", 3, "finite")]
    [InlineData("angle_deg,gain_db\n-1,0\n0,1e999\n1,0", 3, "finite")]
    [InlineData("angle_deg,gain_db\n-1,0\n0,1\n0,2\n1,0", 4, "another value")]
    [InlineData("angle_deg,gain_db\n-1,0\n5,1\n1,0", 4, "only to rise")]
    [InlineData("angle_deg,gain_db,phase_rad\n-1,0,1\n1,0,", 3, "every row or in none")]
    [InlineData("angle_deg,gain_db,phase_rad\n-1,0,170\n1,0,-170", 3, "phase_deg")]
    [InlineData("angle_deg,real,imaginary\n-1,1,\n1,1,0", 2, "expected both")]
    [InlineData("angle_deg,gain_db,real,imaginary\n-1,20,100,0\n1,20.1,100,0", 3, "real and imaginary give 20;")]
    [InlineData("angle_deg,gain_db,real,imaginary\n-1,136.990568,5e13,1e12\n1,136.990568,5.02e13,1e12", 3, "whichever you did not edit")]
    [InlineData("angle_deg,phase_rad,real,imaginary\n-1,0,100,0\n1,0.1,100,0", 3, "real and imaginary give 0;")]
    [InlineData("angle_deg,gain_db,note\n-1,0,\"open\n1,0,", 2, "never closed")]
    [InlineData("swath,angle_deg,gain_db\nIW1,-1,0\n,1,0", 3, "expected one of S1")]
    [InlineData("swath,angle_deg,gain_db\nIW2,-1,0", 1, "no rows for the elevation pattern of IW1 VV")]
    [InlineData("angle_deg,gain_db\n-1,0\n0.499,0", 3, "expected -0.5 to 0.5 degrees")]
    [InlineData("strip,angle_deg,gain_db\nIW1,-1,0\nIW1,1,0", 2, "unknown column 'strip', which seems to name a swath")]
    [InlineData(",angle_deg,gain_db\niw-1,-1,0\niw-1,1,0", 2, "a column without a name")]
    [InlineData("swath,record,angle_deg,gain_db\nIW1,IW1_VV,-1,0\nIW1,IW1_VV,1,0", 2, "name a polarisation")]
    [InlineData("swath,beam,angle_deg,gain_db\nIW1,IW1,-1,0\nIW1,IW2,1,0", 3, "name a swath")]
    [InlineData("kind,angle_deg,gain_db\nazimuth,-1,0\nazimuth,1,0", 2, "name a pattern")]
    [InlineData("angle_deg,offset_db\n-1,0\n1,0", 1, "this is a table of offsets")]
    [InlineData("angle_deg,gain_db\n29,0\n30,0", 2, "subtract the roll")]
    [InlineData("angle_deg,gain_db\n-0.0087,0\n0.0087,0", 2, "radians")]
    public void Malformed_or_ambiguous_table_is_rejected_with_its_line_and_changes_nothing(string text, int line, string expectedMessage)
    {
        Complex[] before = [.. _record.ElevationAntennaPattern.Values];
        var exception = Assert.Throws<DocumentFormatException>(() => ApplyToElevation(text));
        Assert.Contains(expectedMessage, exception.Message);
        Assert.Equal(line, exception.Line);
        Assert.Equal(before, _record.ElevationAntennaPattern.Values);
    }

    [Fact]
    public void Gains_are_interpolated_in_dB_and_keep_the_old_phase()
    {
        double[] phases = [.. _record.ElevationAntennaPattern.Values.Select(value => value.Phase)];
        Complex[] values = ApplyToElevation("angle_deg,gain_db\n-1,100\n1,140");
        Assert.Equal([1e11, 1e12, 1e13], values.Select(value => Math.Round(value.Magnitude)));
        Assert.Equal(phases, values.Select(value => value.Phase), (left, right) => Math.Abs(left - right) < 1e-14);
    }

    [Theory]
    [InlineData("angle_deg,gain_db,phase_rad\n-0.5,10,3\n0.5,10,-3")]
    [InlineData("angle_deg,gain_db,phase_deg\n-0.5,10,170\n0.5,10,190")]
    public void Phase_is_interpolated_the_shorter_way_round_the_circle(string text)
    {
        // Halfway between the two rows the phase is pi, so a gain of 10 dB gives the value -10.
        Complex centre = ApplyToElevation(text)[1];
        Assert.True((centre + 10).Magnitude < 1e-12);
    }

    [Theory]
    [InlineData("angle_deg,real,imaginary\n-0.5,1000000,-1234.5\n1.5,5000000,2765.5")]
    [InlineData("angle_deg,I,Q\n-0.5,1000000,-1234.5\n1.5,5000000,2765.5")]
    [InlineData("i,elevation_deg,re,im\n0,28.95,1000000,-1234.5\n1,29.45,2000000,-234.5\n2,29.95,3000000,765.5")]
    [InlineData("angle_deg;real;imag\n-0,5;1.000.000;-1.234,5\n1,5;5 000 000;2\u00A0765,5")]
    [InlineData("angle_deg,real,imaginary\n-0.5,\"1,000,000\",\"-1,234.5\"\n1.5,5E+06,2'765.5")]
    public void Real_and_imaginary_parts_are_interpolated_linearly(string text) =>
        Assert.Equal([new(1e6, -1234.5), new(2e6, -234.5), new Complex(3e6, 765.5)], ApplyToElevation(text));

    [Fact]
    public void Pattern_in_dB_takes_only_the_gain_of_complex_values()
    {
        _record.ElevationAntennaPattern.ValuesDb = [1, 2, 3];
        Load("angle_deg,real,imaginary\n-1,60,80\n1,60,80").ApplyTo(_record, PatternKind.Elevation);
        Assert.Equal([20, 20, 20], _record.ElevationAntennaPattern.ValuesDb);
    }

    [Fact]
    public void Row_with_both_gain_and_complex_value_uses_the_more_precise_one()
    {
        // In the first row, a spreadsheet has saved 8.125e14 as it displays it, 8.13E+14, so the gain is more precise.
        Complex[] values = ApplyToElevation(
            "angle_deg,gain_db,real,imaginary,phase_rad\n-0.5,149.0982337,8.13E+14,0,0\n0,104.79,30123456789,0,0\n0.5,-INF,0,0,0"
        );
        Assert.Equal(1, values[0].Real / 8.125e14, 7);
        Assert.Equal([30123456789, 0], values[1..]);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Exported_CSV_restores_every_bit_of_the_sample(bool hasPhase)
    {
        AuxCalDocument sample = AuxCalSample.Load().InQuickRunsKeepOnly(Swath.IW1, Swath.WV1);
        AssertCsvRestoresPatterns(hasPhase ? sample : new AuxCalDocument(Examples.InDecibels(sample.Calibration)));
    }

    [TheoryWith(Needs.Shared)]
    [InlineData(TestPaths.ProductOf2019)]
    [InlineData(TestPaths.ProductOfVersion29)]
    public void Exported_CSV_restores_every_bit_of_a_published_product(string name) =>
        AssertCsvRestoresPatterns(AuxCalDocument.Load(TestPaths.Real("cal", name)).InQuickRunsKeepOnly(Swath.IW1, Swath.WV1));

    [Fact]
    public void Exported_CSV_that_a_spreadsheet_has_rounded_changes_nothing()
    {
        var document = new AuxCalDocument(new() { CalibrationParamsList = [.. AuxCalSample.Load().Calibration.RecordsOf("IW")] });
        document.InQuickRunsKeepOnly(Swath.IW1);
        byte[] original = document.Bytes();
        var csv = new MemoryStream();
        AuxCalCsv.Save(document, csv);
        string withSemicolons = Encoding.UTF8.GetString(csv.ToArray()).Replace(',', ';');
        PatternTable table = Load(Regex.Replace(withSemicolons, "(?<=;)-?[0-9][^;\n]*", FormatLikeSpreadsheet));
        document.Calibration.CalibrationParamsList.ForEach(record => table.ApplyTo(record, PatternKind.Elevation));
        Assert.Equal(original, document.Bytes());

        static string FormatLikeSpreadsheet(Match cell)
        {
            double value = double.Parse(cell.Value, CultureInfo.InvariantCulture);
            return value.ToString(Math.Abs(value) >= 1e11 ? "0.00E+00" : "G10", CultureInfo.InvariantCulture).Replace('.', ',');
        }
    }

    [Fact]
    public void AddGainDb_scales_the_values_and_leaves_the_old_array_unchanged()
    {
        Complex[] old = _record.ElevationAntennaPattern.Values;
        _record.ElevationAntennaPattern.AddGainDb(10);
        Assert.Equal([new(10, 0), new(2.5e11, 30), new Complex(-40, 50)], _record.ElevationAntennaPattern.Values);
        Assert.Equal(1, old[0]);

        _record.ElevationAntennaPattern.ValuesDb = [0.1, 145.237, 1e-20];
        _record.ElevationAntennaPattern.AddGainDb(0.2);
        Assert.Equal([0.3, 145.437, 0.2], _record.ElevationAntennaPattern.ValuesDb);
        Assert.Throws<ArgumentOutOfRangeException>(() => _record.AzimuthAntennaPattern.AddGainDb(double.NaN));
    }

    /// <summary>Exports a document as CSV, changes every pattern, and asserts that applying the CSV gives the original bytes.</summary>
    private static void AssertCsvRestoresPatterns(AuxCalDocument document)
    {
        byte[] original = document.Bytes();
        var csv = new MemoryStream();
        AuxCalCsv.Save(document, csv);
        var table = PatternTable.Load(new MemoryStream(csv.ToArray()));
        foreach (CalibrationParams record in document.Calibration.CalibrationParamsList)
        {
            foreach (PatternKind kind in Enum.GetValues<PatternKind>())
            {
                record.GetPattern(kind).AddGainDb(1);
                table.ApplyTo(record, kind);
            }
        }

        Assert.Equal(original, document.Bytes());
    }

    private static PatternTable Load(string text) => PatternTable.Load(new MemoryStream(Encoding.UTF8.GetBytes(text)));

    private Complex[] ApplyToElevation(string text)
    {
        Load(text).ApplyTo(_record, PatternKind.Elevation);
        return _record.ElevationAntennaPattern.Values;
    }
}
