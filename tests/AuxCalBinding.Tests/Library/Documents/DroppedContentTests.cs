namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Every way of writing a document warns when it drops or imports content that the schema does not declare.</summary>
public sealed class DroppedContentTests : IDisposable
{
    private static readonly string XmlWithUnknownElement = Examples.CleanText.ReplaceFirst(
        "</swath>",
        "</swath><note>measured twice</note>"
    );

    private readonly TempFolder _folder = new();
    private readonly List<Finding> _warnings = [];

    private static AuxCalDocument DocumentWithoutSource => new(Examples.Parse(XmlWithUnknownElement).Calibration);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Packing_warns_when_it_drops_an_unknown_element()
    {
        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() =>
            AuxCalPackage.Write(DocumentWithoutSource, Examples.Identity, _folder.Root, new() { Strict = true })
        );
        Assert.Contains("content-dropped", refusal.Findings.Rules());
        Assert.Empty(_folder.Entries());

        AuxCalPackage.Write(DocumentWithoutSource, Examples.Identity, _folder.Root, new() { OnWarning = _warnings.Add });
        Assert.Contains("note", Assert.Single(_warnings, warning => warning.Rule == "content-dropped").Message);
    }

    [Fact]
    public void Packing_warns_when_it_imports_an_unknown_element_from_another_file()
    {
        AuxCalDocument document = Examples.Clean();
        document.Calibration.CalibrationParamsList[0] = Examples.Parse(XmlWithUnknownElement).FirstRecord();
        AuxCalPackage.Write(document, Examples.Identity, _folder.Root, new() { AllowErrors = true, OnWarning = _warnings.Add });
        Assert.Contains("content-imported", _warnings.Rules());
    }

    [Fact]
    public void Repair_warns_when_it_drops_an_unknown_element()
    {
        Assert.Equal(["content-dropped"], AuxCalRepairer.Repair(DocumentWithoutSource).Warnings.Rules());
        Assert.Empty(AuxCalRepairer.Repair(Examples.Parse(XmlWithUnknownElement)).Warnings);
    }

    [Fact]
    public async Task Saving_JSON_warns_when_it_drops_an_unknown_element()
    {
        var options = new SaveOptions { OnWarning = _warnings.Add };
        AuxCalJson.Save(Examples.Parse(XmlWithUnknownElement), _folder["a.json"], options);
        await AuxCalJson.SaveAsync(DocumentWithoutSource, _folder["b.json"], options);
        Assert.Equal(["content-dropped", "content-dropped"], _warnings.Rules());
    }

    [Theory]
    [InlineData("out.json")]
    [InlineData("-")]
    public void Strict_conversion_to_JSON_refuses_dropped_content_but_allows_NaN(string output)
    {
        string[] options = [output == "-" ? output : _folder[output], "--to", "json", "--strict"];
        ProcessResult refused = ProcessResult.OfAuxcal(["convert", _folder.Write("a.xml", XmlWithUnknownElement), .. options]).Exits(1);
        Assert.Contains("content-dropped", refused.Error);
        Assert.Empty(refused.Output);
        Assert.Equal(["a.xml"], _folder.Entries());

        ProcessResult.OfAuxcal(["convert", _folder.Write("a.xml", Examples.CleanText.ReplaceFirst("-6.250", "NaN")), .. options]).Exits(0);
    }
}
