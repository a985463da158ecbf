namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>Content that the schema lacks is never lost or spread in silence, whichever way a document is written.</summary>
public sealed class DroppedContentTests : IDisposable
{
    private static readonly string Annotated = Examples.CleanText.With("</swath>", "</swath><note>measured twice</note>");

    private readonly TempFolder _folder = new();
    private readonly List<Finding> _warnings = [];

    private static AuxCalDocument Anew => new(Examples.Parse(Annotated).Calibration);

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Packing_warns_of_what_it_drops()
    {
        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() =>
            AuxCalPackage.Write(Anew, Examples.Identity, _folder.Root, new() { Strict = true })
        );
        Assert.Contains("content-dropped", refusal.Findings.Rules());
        Assert.Empty(_folder.Entries());

        AuxCalPackage.Write(Anew, Examples.Identity, _folder.Root, new() { OnWarning = _warnings.Add });
        Assert.Contains("note", Assert.Single(_warnings, warning => warning.Rule == "content-dropped").Message);
    }

    [Fact]
    public void Packing_warns_of_what_comes_from_another_file()
    {
        AuxCalDocument document = Examples.Clean();
        document.Calibration.CalibrationParamsList[0] = Examples.Parse(Annotated).First();
        AuxCalPackage.Write(document, Examples.Identity, _folder.Root, new() { AllowErrors = true, OnWarning = _warnings.Add });
        Assert.Contains("content-imported", _warnings.Rules());
    }

    [Fact]
    public void A_repair_warns_of_what_it_drops()
    {
        Assert.Equal(["content-dropped"], AuxCalRepairer.Repair(Anew).Warnings.Rules());
        Assert.Empty(AuxCalRepairer.Repair(Examples.Parse(Annotated)).Warnings);
    }

    [Fact]
    public async Task JSON_warns_of_what_it_cannot_hold()
    {
        var listening = new SaveOptions { OnWarning = _warnings.Add };
        AuxCalJson.Save(Examples.Parse(Annotated), _folder["a.json"], listening);
        await AuxCalJson.SaveAsync(Anew, _folder["b.json"], listening);
        Assert.Equal(["content-dropped", "content-dropped"], _warnings.Rules());
    }

    [Theory]
    [InlineData("out.json")]
    [InlineData("-")]
    public void A_strict_conversion_to_JSON_refuses_only_a_loss(string output)
    {
        string[] options = [output == "-" ? output : _folder[output], "--to", "json", "--strict"];
        Outcome refused = Outcome.OfAuxcal(["convert", _folder.Write("a.xml", Annotated), .. options]).Exits(1);
        Assert.Contains("content-dropped", refused.Error);
        Assert.Empty(refused.Output);
        Assert.Equal(["a.xml"], _folder.Entries());

        Outcome.OfAuxcal(["convert", _folder.Write("a.xml", Examples.CleanText.With("-6.250", "NaN")), .. options]).Exits(0);
    }
}
