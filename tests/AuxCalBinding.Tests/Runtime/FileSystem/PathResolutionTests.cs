using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Paths with links, "..", wildcards, pipes or another letter case mean what they mean to the operating system.</summary>
public sealed class PathResolutionTests : FileTestBase
{
    [FactWith(Needs.Unix)]
    public void Relative_link_in_a_linked_folder_reads_and_replaces_its_real_target()
    {
        Folder.Write("store/common/cal.xml", Examples.CleanText + new string(' ', 9000));
        Folder.Write("store/common/p.zip", Archives.Zip(GetProductFiles(ProductA)));
        Folder.Write("common/cal.xml", "mine");
        RunShell("mkdir store/2021; ln -s ../common/cal.xml ../common/p.zip store/2021; ln -s store/2021 current").Exits(0);

        Assert.StartsWith("2 files checked: 2 passed", Run("check", Folder["current"]).Exits(0).Error);
        Assert.Equal(Folder["current/p.zip"] + "\n", Run("select", Folder["current"], "--mission", "S1A", "--time", "2021-01-01").Output);
        Assert.Equal(["store/common/cal.xml"], Folder.ChangesBy(() => SetInPlace("current/cal.xml").Exits(0)));
        Assert.Equal(["store/common/cal.xml"], Folder.ChangesBy(() => Run("convert", CleanXmlPath, Folder["current/cal.xml"]).Exits(0)));
        Assert.Equal(Examples.CleanText, File.ReadAllText(Folder["store/common/cal.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void Dot_dot_after_a_link_leads_to_the_parent_of_the_link_target()
    {
        Folder.Write("store/cal.xml", Examples.CleanText);
        Folder.Write("cal.xml", "mine");
        RunShell("mkdir store/2021; ln -s store/2021 current").Exits(0);
        Assert.Equal(["store/cal.xml"], Folder.ChangesBy(() => SetInPlace("current/../cal.xml").Exits(0)));
        Assert.Contains("does not exist", RunRefused(2, "convert", CleanXmlPath, Folder["none/../cal.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void Save_to_a_dangling_link_creates_its_target_and_a_link_loop_is_an_error()
    {
        RunShell("ln -s made.xml link.xml; ln -s round.xml round.xml").Exits(0);
        Assert.Equal(["made.xml"], Folder.ChangesBy(() => Run("convert", CleanXmlPath, Folder["link.xml"]).Exits(0)));
        Assert.Contains("loop", RunRefused(2, "convert", CleanXmlPath, Folder["round.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void Export_onto_a_link_to_its_own_input_is_refused()
    {
        string input = Folder.Write("d/a.xml", Examples.CleanText);
        RunShell("ln -s d e; ln d/a.xml hard.csv; ln -s d/a.xml a.json; ln -s d/a.xml a.svg").Exits(0);
        Assert.Contains("is the input", RunRefused(2, "convert", input, Folder["e/a.xml"], "--to", "csv"));
        Assert.Contains("is the input", RunRefused(2, "convert", input, Folder["hard.csv"]));
        Assert.Contains("is the input", RunRefused(2, "set", input, NoiseEdit, "-o", Folder["a.json"]));
        Assert.Contains("is the input", RunRefused(2, "plot", input, "-o", Folder["a.svg"]));
        Assert.Throws<IOException>(() => AuxCalCsv.Save(AuxCalDocument.Load(input), Folder["e/a.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void Save_to_one_hard_link_leaves_the_others_unchanged()
    {
        WriteProduct(ProductA);
        RunShell(
                $"cp -R {ProductA} copy.SAFE; ln -f {ProductA}/{DataFile} copy.SAFE/{DataFile}; ln {ProductA}/{DataFile} {ProductA}/data/backup"
            )
            .Exits(0);
        Assert.Equal([$"{ProductA}/data/backup"], Folder.ChangesBy(() => SetInPlace($"{ProductA}/data/backup").Exits(0)));
        Assert.Equal([$"{ProductA}/{DataFile}", $"{ProductA}/manifest.safe"], Folder.ChangesBy(() => SetInPlace(ProductA).Exits(0)));
    }

    [Fact]
    public void Names_that_differ_in_case_are_one_file_only_if_the_file_system_ignores_case()
    {
        string input = Folder.Write("cal.xml", Examples.CleanText);
        bool ignoresCase = File.Exists(Folder["CAL.xml"]);
        Run("convert", input, Folder["CAL.xml"], "--to", "csv").Exits(ignoresCase ? 2 : 0);
        Assert.Equal(Examples.CleanText, File.ReadAllText(input));

        Run("set", WriteProduct(ProductA), NoiseEdit, "-o", Folder[$"{ProductA}/Data/S1A-aux-cal.xml"]).Exits(ignoresCase ? 0 : 2);
        var document = AuxCalDocument.Load(Folder[ProductA]);
        Assert.Empty(document.Findings);
        Assert.Equal(ignoresCase, document.FirstRecord().NoiseCalibrationFactor == 0.123);
    }

    [Fact]
    public void File_is_within_the_root_but_not_within_a_folder_with_a_similar_name()
    {
        var file = ResolvedPath.Resolve(Folder.Write("a.xml", "a"));
        Assert.True(file.IsWithin(ResolvedPath.Resolve(Path.GetPathRoot(file.RealPath))));
        Assert.False(
            ResolvedPath
                .Resolve(Folder.Write("ab/a.xml", "a"))
                .IsWithin(ResolvedPath.Resolve(Directory.CreateDirectory(Folder["a"]).FullName))
        );
    }

    [Fact]
    public void Wildcards_expand_as_in_a_shell()
    {
        Array.ForEach(["b/x.SAFE/m", "a/y.SAFE/m", "a/x.SAFE/m", "a/.hidden.SAFE/m", "a/x.SAFE.zip"], name => Folder.Write(name, ""));
        Assert.Equal(
            [
                "plot",
                Folder["a/x.SAFE"],
                Folder["a/y.SAFE"],
                Folder["a/x.SAFE/m"],
                Folder["b/x.SAFE/m"],
                Folder["*.none"],
                "--description",
                Folder["*"],
            ],
            PathWildcardExpander.Expand(["plot", Folder["a/*.SAFE"], Folder["?/x.SAFE/m"], Folder["*.none"], "--description", Folder["*"]])
        );
        WriteProduct(ProductA, $"demo/{ProductA}/");
        Run("plot", Folder["demo/*.SAFE"], "-o", "-").Exits(OperatingSystem.IsWindows() ? 0 : 2);
    }

    [Theory]
    [InlineData("-o --zip")]
    [InlineData("-o --zpi")]
    [InlineData("-o out --description --zip")]
    public void Option_in_place_of_an_option_value_is_an_error(string options) =>
        Assert.Contains("has no value", Run(["pack", WriteProduct(ProductA), .. options.Split(' ')]).Exits(2).Error);

    [Fact]
    public void Uncompressed_output_under_a_compressed_file_name_is_refused()
    {
        Assert.Contains("compressed", RunRefused(2, "convert", CleanXmlPath, Folder["a.xml.gz"]));
        Assert.Contains("compressed", RunRefused(2, "convert", CleanXmlPath, Folder["a.zip"], "--to", "json"));
    }

    [Fact]
    public void Bound_document_refuses_archive_targets_and_a_strict_save_to_a_changed_file()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        var document = BoundDocument<AuxiliaryCalibration>.Load(path);
        string zip = Folder.Write("download", Archives.Zip(GetProductFiles(ProductA)));
        File.AppendAllText(path, " ");
        Assert.Empty(
            Folder.ChangesBy(() =>
            {
                Assert.Throws<IOException>(() => document.Save(zip));
                Assert.Throws<IOException>(() => document.Save(Folder["new.zip"]));
                Assert.Equal(
                    ["target-changed"],
                    Assert.Throws<SaveRefusedException>(() => document.Save(path, new SaveOptions { Strict = true })).Findings.Rules()
                );
            })
        );
    }

    [FactWith(Needs.Unix)]
    public void Write_to_dev_stdout_continues_at_the_current_position_of_a_redirected_file()
    {
        Folder.Write("a.xml", Examples.CleanText);
        RunShell("echo mine > log; auxcal convert a.xml /dev/stdout >> log; { echo a; auxcal convert a.xml /dev/fd/1; echo z; } > other")
            .Exits(0);
        Assert.Equal("mine\n" + Examples.CleanText, File.ReadAllText(Folder["log"]));
        Assert.Equal($"a\n{Examples.CleanText}z\n", File.ReadAllText(Folder["other"]));
    }

    [FactWith(Needs.Unix)]
    public void Save_to_a_named_pipe_writes_into_it_without_replacing_it()
    {
        Folder.Write("a.zip", Archives.Zip(GetProductFiles(ProductA)));
        Assert.Equal(
            Examples.CleanText,
            RunShell("mkfifo pipe; auxcal convert <(cat a.zip) pipe & cat pipe; wait $!; test -p pipe; rm pipe").Exits(0).Output
        );
    }
}
