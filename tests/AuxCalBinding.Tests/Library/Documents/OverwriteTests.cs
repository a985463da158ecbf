using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>The overwrite option lets a strict edit be repeated onto its earlier output, and allows nothing else.</summary>
public sealed class OverwriteTests : FileTests
{
    [Theory]
    [InlineData("out.zip")]
    [InlineData("out.tgz")]
    [InlineData("out.SAFE")]
    public void Overwrite_lets_a_strict_edit_be_repeated(string name)
    {
        Run("set", Unpack(A), "noiseCalibrationFactor=0.5", "--strict", "-o", Folder[name]).Exits(0);
        string[] again = ["set", Folder[A], Edit, "--strict", "-o", Folder[name]];
        Assert.Contains("--overwrite replaces it", Refusal(1, again));
        Assert.DoesNotContain("warning", Run([.. again, "--overwrite"]).Exits(0).Error);
        AssertEdited(Folder[name]);
    }

    [Fact]
    public void Overwrite_lets_convert_and_repair_be_repeated()
    {
        string output = Folder["out.zip"];
        Run("set", Unpack(A), "noiseCalibrationFactor=0.5", "-o", output).Exits(0);
        AuxCalJson.Save(Edited(Clean), Folder["edited.json"]);
        Run("convert", Folder["edited.json"], output, "--like", Folder[A], "--strict", "--overwrite").Exits(0);
        AssertEdited(output);
        Run("repair", Folder[A], "-o", output, "--strict", "--overwrite").Exits(0);
        Assert.Equal(Examples.CleanText, AuxCalDocument.Load(output).Text());
    }

    [Fact]
    public void Overwrite_still_refuses_another_product_and_imported_data()
    {
        Unpack(A);
        Edited(Unpack(B)).Save(Folder[B]);
        Assert.Contains($"it holds {A}", Refusal(2, "convert", Folder[B], Folder[A], "--overwrite"));
        string[][] commands =
        [
            ["convert", Folder[$"{B}/data/s1b-aux-cal.xml"], Folder[A], "--strict"],
            ["convert", Folder[B], Folder[A], "--like", Folder[A], "--strict"],
        ];
        foreach (string[] command in commands)
        {
            Assert.DoesNotContain("--overwrite", Refusal(1, command));
            Assert.Contains("data-replaced", Refusal(1, [.. command, "--overwrite"]));
        }
    }

    [Fact]
    public void Overwrite_still_refuses_a_conflict_and_a_damaged_source()
    {
        var options = new SaveOptions { Strict = true, Overwrite = true };
        var document = AuxCalDocument.Load(Unpack(A));
        document.Save(Folder["out.zip"], options);
        SetInPlace("out.zip").Exits(0);
        SaveRefusedException refusal = Assert.Throws<SaveRefusedException>(() => document.Save(Folder["out.zip"], options));
        Assert.Equal(["target-changed"], refusal.Findings.Rules());

        File.AppendAllText(Folder[$"{A}/{Data}"], "\n");
        Assert.Contains("checksum-renewed", Refusal(1, "convert", Folder[A], Folder["out.zip"], "--strict", "--overwrite"));
    }
}
