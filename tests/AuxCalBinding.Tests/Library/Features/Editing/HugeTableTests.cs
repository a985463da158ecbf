namespace AuxCalBinding.Tests.Library.Features.Editing;

/// <summary>Tests the limits on the length and number of rows, which bound the memory that reading a table takes.</summary>
public sealed class HugeTableTests : IDisposable
{
    private const string Header = "angle_deg,offset_db\n";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [TheoryWith(Needs.Unix)]
    [Trait("Category", "Slow")]
    [InlineData(",", 16_000_000, "t.csv:2:1: error invalid-table: found a line of 16000000 characters")]
    [InlineData("1", 60_000_000, "found a line of")]
    [InlineData("\n", 60_000_000, "found no rows")]
    [InlineData("0,0\n", 15_000_000, "found more than 524288 rows")]
    public void Huge_table_is_rejected_within_a_gigabyte_of_memory(string piece, int count, string expectedMessage)
    {
        _folder.Write("a.xml", Examples.CleanText);
        _folder.Write("t.csv", Header + Repeat(piece, count));
        const string Script = "export DOTNET_GCHeapHardLimit=0x40000000; auxcal set a.xml --offsets t.csv -o b.xml";
        Assert.Contains(expectedMessage, ProcessResult.OfShell(_folder.Root, Script).Exits(1).Error);
    }

    [Fact]
    public void Quoted_cell_of_too_many_lines_is_rejected_at_its_opening_quote()
    {
        var exception = Assert.Throws<DocumentFormatException>(() => Load($"{Header}0,0\n1,\"{Repeat("\n", 2_000_000)}\""));
        Assert.Contains("makes its row longer", exception.Message);
        Assert.Equal(3, exception.Line);
    }

    [Fact]
    public void Overlong_line_far_below_the_header_is_rejected()
    {
        string table = Header + Repeat("0,0\r\n", 2000) + Repeat("0,", 600_000);
        var exception = Assert.Throws<DocumentFormatException>(() => Load(table));
        Assert.Contains("found a line of 1200000 characters", exception.Message);
        Assert.Equal(2002, exception.Line);
    }

    [Fact]
    public void Empty_rows_of_a_whole_spreadsheet_do_not_count_towards_the_row_limit()
    {
        CalibrationParams record = Examples.Record(Swath.IW1, Polarisation.VV);
        double before = record.AzimuthAntennaPattern.GainDbAt(0);
        Load($"{Header}-1,2\n{Repeat(",\n", 1 << 20)}1,2").ApplyTo(record, PatternKind.Azimuth);
        Assert.Equal(before + 2, record.AzimuthAntennaPattern.GainDbAt(0), 1e-12);
    }

    [Fact]
    public void Higher_byte_limit_allows_more_rows()
    {
        string table = $"{Header}0,0\n{Repeat("-\n", 530_000)}";
        Assert.Contains("too many", Assert.Throws<DocumentFormatException>(() => Load(table)).Message);
        Assert.False(Load(table, new ReadLimits { MaxBytes = 128 << 20 }).CountsFromNadir);
    }

    private static string Repeat(string piece, int count) => new StringBuilder().Insert(0, piece, count).ToString();

    private static PatternTable Load(string text, ReadLimits limits = null) =>
        PatternTable.LoadOffsets(new MemoryStream(Encoding.UTF8.GetBytes(text)), limits);
}
