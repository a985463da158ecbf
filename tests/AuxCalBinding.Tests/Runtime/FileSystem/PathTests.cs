using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

public sealed class PathTests : FileTests
{
    [FactWith(Needs.Unix)]
    public void A_relative_link_in_a_linked_folder_is_read_and_replaced_whole()
    {
        Folder.Write("store/common/cal.xml", Examples.CleanText + new string(' ', 9000));
        Folder.Write("store/common/p.zip", Archives.Zip(FilesOf(A)));
        Folder.Write("common/cal.xml", "mine");
        Shell("mkdir store/2021; ln -s ../common/cal.xml ../common/p.zip store/2021; ln -s store/2021 current").Exits(0);

        Assert.StartsWith("2 files checked: 2 passed", Run("check", Folder["current"]).Exits(0).Error);
        Assert.Equal(Folder["current/p.zip"] + "\n", Run("select", Folder["current"], "--mission", "S1A", "--time", "2021-01-01").Output);
        Assert.Equal(["store/common/cal.xml"], Folder.ChangesBy(() => SetInPlace("current/cal.xml").Exits(0)));
        Assert.Equal(["store/common/cal.xml"], Folder.ChangesBy(() => Run("convert", Clean, Folder["current/cal.xml"]).Exits(0)));
        Assert.Equal(Examples.CleanText, File.ReadAllText(Folder["store/common/cal.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void Dots_climb_from_where_a_link_leads()
    {
        Folder.Write("store/cal.xml", Examples.CleanText);
        Folder.Write("cal.xml", "mine");
        Shell("mkdir store/2021; ln -s store/2021 current").Exits(0);
        Assert.Equal(["store/cal.xml"], Folder.ChangesBy(() => SetInPlace("current/../cal.xml").Exits(0)));
        Assert.Contains("does not exist", Refusal(2, "convert", Clean, Folder["none/../cal.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void A_dangling_link_gets_its_file_and_a_circle_is_an_error()
    {
        Shell("ln -s made.xml link.xml; ln -s round.xml round.xml").Exits(0);
        Assert.Equal(["made.xml"], Folder.ChangesBy(() => Run("convert", Clean, Folder["link.xml"]).Exits(0)));
        Assert.Contains("circle", Refusal(2, "convert", Clean, Folder["round.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void An_input_under_another_name_is_not_converted_away()
    {
        string input = Folder.Write("d/a.xml", Examples.CleanText);
        Shell("ln -s d e; ln d/a.xml hard.csv; ln -s d/a.xml a.json; ln -s d/a.xml a.svg").Exits(0);
        Assert.Contains("is the input", Refusal(2, "convert", input, Folder["e/a.xml"], "--to", "csv"));
        Assert.Contains("is the input", Refusal(2, "convert", input, Folder["hard.csv"]));
        Assert.Contains("is the input", Refusal(2, "set", input, Edit, "-o", Folder["a.json"]));
        Assert.Contains("is the input", Refusal(2, "plot", input, "-o", Folder["a.svg"]));
        Assert.Throws<IOException>(() => AuxCalCsv.Save(AuxCalDocument.Load(input), Folder["e/a.xml"]));
    }

    [FactWith(Needs.Unix)]
    public void Another_hard_link_keeps_the_old_content()
    {
        Unpack(A);
        Shell($"cp -R {A} copy.SAFE; ln -f {A}/{Data} copy.SAFE/{Data}; ln {A}/{Data} {A}/data/backup").Exits(0);
        Assert.Equal([$"{A}/data/backup"], Folder.ChangesBy(() => SetInPlace($"{A}/data/backup").Exits(0)));
        Assert.Equal([$"{A}/{Data}", $"{A}/manifest.safe"], Folder.ChangesBy(() => SetInPlace(A).Exits(0)));
    }

    [Fact]
    public void Names_that_differ_in_case_are_what_the_system_says()
    {
        string input = Folder.Write("cal.xml", Examples.CleanText);
        bool ignoresCase = File.Exists(Folder["CAL.xml"]);
        Run("convert", input, Folder["CAL.xml"], "--to", "csv").Exits(ignoresCase ? 2 : 0);
        Assert.Equal(Examples.CleanText, File.ReadAllText(input));

        Run("set", Unpack(A), Edit, "-o", Folder[$"{A}/Data/S1A-aux-cal.xml"]).Exits(ignoresCase ? 0 : 2);
        var document = AuxCalDocument.Load(Folder[A]);
        Assert.Empty(document.Findings);
        Assert.Equal(ignoresCase, document.First().NoiseCalibrationFactor == 0.123);
    }

    [Fact]
    public void A_root_holds_what_is_below_it()
    {
        var file = Location.Look(Folder.Write("a.xml", "a"));
        Assert.True(file.IsWithin(Location.Look(Path.GetPathRoot(file.RealPath))));
        Assert.False(Location.Look(Folder.Write("ab/a.xml", "a")).IsWithin(Location.Look(Directory.CreateDirectory(Folder["a"]).FullName)));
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
            Wildcards.Expand(["plot", Folder["a/*.SAFE"], Folder["?/x.SAFE/m"], Folder["*.none"], "--description", Folder["*"]])
        );
        Unpack(A, $"demo/{A}/");
        Run("plot", Folder["demo/*.SAFE"], "-o", "-").Exits(OperatingSystem.IsWindows() ? 0 : 2);
    }

    [Theory]
    [InlineData("-o --zip")]
    [InlineData("-o --zpi")]
    [InlineData("-o out --description --zip")]
    public void An_option_is_not_taken_for_a_value(string end) =>
        Assert.Contains("has no value", Run(["pack", Unpack(A), .. end.Split(' ')]).Exits(2).Error);

    [Fact]
    public void The_name_of_a_compressed_file_never_holds_plain_text()
    {
        Assert.Contains("compressed", Refusal(2, "convert", Clean, Folder["a.xml.gz"]));
        Assert.Contains("compressed", Refusal(2, "convert", Clean, Folder["a.zip"], "--to", "json"));
    }

    [Fact]
    public void A_bound_document_does_not_replace_an_archive_and_can_be_strict()
    {
        string path = Folder.Write("a.xml", Examples.CleanText);
        var document = BoundDocument<AuxiliaryCalibration>.Load(path);
        string zip = Folder.Write("download", Archives.Zip(FilesOf(A)));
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
    public void Standard_output_keeps_its_place_in_a_log()
    {
        Folder.Write("a.xml", Examples.CleanText);
        Shell("echo mine > log; auxcal convert a.xml /dev/stdout >> log; { echo a; auxcal convert a.xml /dev/fd/1; echo z; } > other")
            .Exits(0);
        Assert.Equal("mine\n" + Examples.CleanText, File.ReadAllText(Folder["log"]));
        Assert.Equal($"a\n{Examples.CleanText}z\n", File.ReadAllText(Folder["other"]));
    }

    [FactWith(Needs.Unix)]
    public void A_pipe_stays_a_pipe()
    {
        Folder.Write("a.zip", Archives.Zip(FilesOf(A)));
        Assert.Equal(
            Examples.CleanText,
            Shell("mkfifo pipe; auxcal convert <(cat a.zip) pipe & cat pipe; wait $!; test -p pipe; rm pipe").Exits(0).Output
        );
    }
}
