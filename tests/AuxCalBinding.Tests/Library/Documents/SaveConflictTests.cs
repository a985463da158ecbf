using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Tests.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Library.Documents;

/// <summary>A save compares its target with what the document loaded or last saved there.</summary>
public sealed class SaveConflictTests : FileTestBase
{
    private const string Offsets = "angle_deg,offset_db\n-15,1\n15,1\n";

    private static readonly SaveOptions Strict = new() { Strict = true };

    public SaveConflictTests()
    {
        WriteProduct(ProductA);
        Folder.Write("a.xml", Examples.CleanText);
        Folder.Write("a.zip", Archives.Zip(GetProductFiles(ProductA)));
        Folder.Write("a.tgz", Archives.Tgz(GetProductFiles(ProductA)));
        Folder.Write("standalone.zip", Archives.Zip([("cal.xml", File.ReadAllBytes(CleanXmlPath))]));
        Folder.Write(
            "bulk.zip",
            Archives.Zip([
                .. GetProductFiles(ProductA),
                .. GetProductFiles(ProductB),
                ("inner.tgz", Archives.Tgz(GetProductFiles(ProductA))),
            ])
        );
    }

    public static TheoryData<string> Containers =>
        ["a.xml", ProductA, $"{ProductA}/{DataFile}", "a.zip", "a.tgz", "standalone.zip", $"bulk.zip/{ProductA}", "bulk.zip/inner.tgz"];

    [Theory]
    [MemberData(nameof(Containers))]
    public void Equal_edit_by_another_writer_is_a_conflict(string name)
    {
        AuxCalDocument first = LoadAndEdit(Folder[name]);
        AuxCalDocument second = LoadAndEdit(Folder[name]);
        first.Save(Folder[name], Strict);
        AssertConflict(() => second.Save(Folder[name], Strict));
        first.Save(Folder[name], Strict);
    }

    [Theory]
    [MemberData(nameof(Containers))]
    public void Equal_edit_is_a_conflict_for_a_safe_document(string name)
    {
        var document = SafeDocument<AuxiliaryCalibration>.Load(Folder[name]);
        document.Root.CalibrationParamsList[0].NoiseCalibrationFactor = 0.123;
        LoadAndEdit(Folder[name]).Save(Folder[name]);
        AssertConflict(() => document.Save(Folder[name], Strict));
    }

    [Theory]
    [InlineData("copy.xml")]
    [InlineData("copy.SAFE")]
    [InlineData("copy.zip")]
    [InlineData("copy.tgz")]
    [InlineData("bulk.zip/inner.tgz")]
    public void Each_target_is_compared_with_what_was_last_saved_there(string name)
    {
        var document = AuxCalDocument.Load(Folder[ProductA]);
        foreach (double noise in (double[])[1, 2])
        {
            document.FirstRecord().NoiseCalibrationFactor = noise;
            Array.ForEach([name, "other.zip", ProductA], target => document.Save(Folder[target], Strict));
        }

        SetInPlace(name).Exits(0);
        AssertConflict(() => document.Save(Folder[name], Strict));
        document.Save(Folder["other.zip"], Strict);
    }

    [Fact]
    public void New_bound_document_detects_a_change_to_its_saved_file()
    {
        var document = new BoundDocument<AuxiliaryCalibration>(Examples.Clean().Calibration);
        document.Save(Folder["copy.xml"], Strict);
        document.Save(Folder["copy.xml"], Strict);
        File.AppendAllText(Folder["copy.xml"], " ");
        AssertConflict(() => document.Save(Folder["copy.xml"], Strict));
    }

    [Fact]
    public void Change_to_a_saved_JSON_file_is_a_conflict()
    {
        AuxCalDocument document = Examples.Clean();
        AuxCalJson.Save(document, Folder["a.json"], Strict);
        AuxCalJson.Save(document, Folder["a.json"], Strict);
        SetInPlace("a.json").Exits(0);
        AssertConflict(() => AuxCalJson.Save(document, Folder["a.json"], Strict));
    }

    [Theory]
    [InlineData("copy.xml")]
    [InlineData("copy.zip")]
    public void Output_that_was_moved_away_may_be_written_again(string name)
    {
        AuxCalDocument document = LoadAndEdit(Folder[ProductA]);
        document.Save(Folder[name], Strict);
        File.Move(Folder[name], Folder["delivered"]);
        document.Save(Folder[name], Strict);
        AssertEdited(Folder[name]);
    }

    [Fact]
    public void Edit_of_another_product_in_the_archive_is_no_conflict()
    {
        AuxCalDocument document = LoadAndEdit(Folder[$"bulk.zip/{ProductA}"]);
        SetInPlace($"bulk.zip/{ProductB}").Exits(0);
        document.Save(Folder[$"bulk.zip/{ProductA}"], Strict);
        Assert.All([ProductA, ProductB], product => AssertEdited(Folder[$"bulk.zip/{product}"]));
    }

    [Fact]
    public void Change_to_the_source_of_a_repair_or_of_imported_values_is_a_conflict()
    {
        AuxCalDocument repaired = AuxCalRepairer.LoadAndRepair(Folder["a.zip"]).Document;
        AuxCalDocument combined = Examples.Clean().WithValuesOf(AuxCalDocument.Load(Folder["a.xml"]));
        SetInPlace("a.zip").Exits(0);
        SetInPlace("a.xml").Exits(0);
        AssertConflict(() => repaired.Save(Folder["a.zip"], Strict));
        AssertConflict(() => combined.Save(Folder["a.xml"], Strict));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Packing_over_the_changed_source_is_a_conflict(bool zip)
    {
        string path = Examples.Pack(Folder["out"], zip: zip);
        var document = AuxCalDocument.Load(path);
        LoadAndEdit(path).Save(path);
        List<Finding> warnings = [];
        var options = new PackageOptions
        {
            Zip = zip,
            Overwrite = true,
            OnWarning = warnings.Add,
        };
        AuxCalPackage.Write(document, Examples.Identity, Folder["out"], options);
        Assert.Contains("target-changed", warnings.Rules());
        document.Save(path, Strict);
    }

    [Fact]
    public async Task Save_of_a_folder_waits_for_a_writer_that_has_locked_only_the_data_file()
    {
        using var other = new FileTransaction(CancellationToken.None);
        other.AcquireLock(ResolvedPath.Resolve(Folder[$"{ProductA}/{DataFile}"]).RealPath, DataFile);
        using var timeout = new CancellationTokenSource(500);
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            LoadAndEdit(Folder[ProductA]).SaveAsync(Folder[ProductA], timeout.Token)
        );
    }

    [Theory]
    [MemberData(nameof(Containers))]
    public async Task Equal_edits_with_a_table_on_standard_input_add_up(string name)
    {
        const int Writers = 4;
        string[] args = ["set", Folder[name], "--offsets", "-", "-o", Folder[name]];
        using var start = new Barrier(Writers);
        await Task.WhenAll(Enumerable.Range(0, Writers).Select(_ => Task.Factory.StartNew(AddOne, TaskCreationOptions.LongRunning)));
        Assert.Equal(Writers, MeasureAddedGainDb(name), precision: 4);

        void AddOne()
        {
            start.SignalAndWait();
            ProcessResult.OfAuxcal(Encoding.UTF8.GetBytes(Offsets), args).Exits(0);
        }
    }

    [FactWith(Needs.Linux)]
    [Trait("Category", "Slow")]
    public void Retry_keeps_a_table_that_came_through_a_pipe()
    {
        // Opening the pipe blocks until the first command reads its table, which it does after loading the product.
        Folder.Write("table.csv", Offsets);
        RunShell(
                """
                mkfifo pipe; auxcal set a.zip --offsets pipe -o a.zip & exec 3> pipe
                auxcal set a.zip --offsets table.csv -o a.zip; cat table.csv >&3; exec 3>&-
                timeout 60 tail --pid=$! -f /dev/null; wait $!
                """
            )
            .Exits(0);
        Assert.Equal(2, MeasureAddedGainDb("a.zip"), precision: 4);
    }

    [Fact]
    public void Retry_keeps_values_from_standard_input_and_repeats_no_message()
    {
        string path = Folder.Write("a.xml", Examples.CleanText.ReplaceFirst("count=\"3\"", "count=\"4\""));
        byte[] values = LoadAndEdit(CleanXmlPath).Bytes();
        bool hasInterfered = false;
        ProcessResult outcome = null;
        Assert.Null(
            SystemCallFailure.Intercept(Interfere, () => outcome = ProcessResult.OfAuxcal(values, ["convert", "-", path, "--like", path]))
        );

        Assert.Single(outcome.Exits(0).Error.Split('\n'), line => line.Contains("count-mismatch", StringComparison.Ordinal));
        Assert.EndsWith("<!-- other -->", File.ReadAllText(path));
        Assert.Equal(0.123, AuxCalDocument.Load(path).FirstRecord().NoiseCalibrationFactor);

        // The first file that the command creates is its lock.
        int Interfere(string call)
        {
            if (call == "create" && !hasInterfered)
            {
                hasInterfered = true;
                File.AppendAllText(path, "<!-- other -->");
            }

            return 0;
        }
    }

    private double MeasureAddedGainDb(string name)
    {
        double before = Examples.Clean().FirstRecord().ElevationAntennaPattern.GetGainsDb()[0];
        return AuxCalDocument.Load(Folder[name]).FirstRecord().ElevationAntennaPattern.GetGainsDb()[0] - before;
    }

    private void AssertConflict(Action save) =>
        Assert.Empty(Folder.ChangesBy(() => Assert.Equal(["target-changed"], Assert.Throws<SaveRefusedException>(save).Findings.Rules())));
}
