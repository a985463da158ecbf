using AuxCalBinding.Tests.Sensors;
using static AuxCalBinding.Tests.Runtime.Writing.NetworkFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>A save warns wherever it has to guess or changes what a value means, and is silent otherwise.</summary>
public class GuessWarningTests
{
    private const string InRadians = $"{Required}<azimuth unit='radians'>1.57</azimuth>";
    private static readonly string CommentedLevels = Many(3, n => $"\n<level>{n}</level> <!-- probe {n} -->") + "\n";

    [Theory]
    [InlineData("imported object")]
    [InlineData("imported copy")]
    [InlineData("imported and edited")]
    [InlineData("replacement")]
    [InlineData("new document")]
    [InlineData("new document with a copy")]
    public void Contradicted_fixed_attribute_warns_when_it_is_rewritten(string edit)
    {
        var source = Load($"<main>{InRadians}</main>");
        var document = edit switch
        {
            "replacement" => source,
            "new document" => new BoundDocument<Network>(source.Root),
            "new document with a copy" => new BoundDocument<Network>(source.Root.DeepCopy()),
            _ => Load(""),
        };
        document.Root.Main = edit switch
        {
            "imported object" or "imported and edited" => source.Root.Main,
            "imported copy" => source.Root.Main.DeepCopy(),
            "replacement" => new Station
            {
                Code = "B",
                Height = 2,
                Azimuth = 1.57,
            },
            _ => document.Root.Main,
        };
        if (edit == "imported and edited")
        {
            document.Root.Main.Azimuth = 3.14;
        }

        Assert.Contains("degrees", document.Text());
        Assert.Equal(["content-dropped"], document.Warnings());
        Assert.Contains("radians", Assert.Single(document.Check(), finding => finding.Rule == "content-dropped").Message);
    }

    [Fact]
    public void Contradicted_fixed_attribute_is_kept_when_it_is_moved_or_copied_within_its_file()
    {
        var document = Load($"<station>{InRadians}</station>");
        document.Root.Main = document.Root.Station[0].DeepCopy();
        string rule = Assert.Single(document.Refusals());
        Assert.Equal([rule, rule], document.Check().Rules());
        Assert.DoesNotContain("degrees", document.Text(new SaveOptions { AllowErrors = true }));

        document.Root.Station.Clear();
        Assert.Empty(document.Warnings());
        Assert.Contains(InRadians, document.Text());
        Assert.Equal([rule], document.Check().Rules());
    }

    [Theory]
    [InlineData("2020-01-01+09:00 2020-01-02-05:00 2020-01-03Z", 1)]
    [InlineData("2020-01-01 2020-01-02 2020-01-03", 0)]
    public void Dates_that_were_shifted_or_edited_warn_if_they_have_zones(string days, int warnings)
    {
        var document = Load($"<days>{days}</days>");
        document.Root.Days = [.. document.Root.Days.Select(day => day.AddDays(1))];
        Assert.Equal(warnings, document.Warnings().Length);
    }

    [Theory]
    [InlineData("+01:00", "+02:00", 1)]
    [InlineData("+01:00", "+01:00", 0)]
    public void Times_that_were_shifted_or_edited_warn_if_their_offsets_differ(string first, string second, int warnings)
    {
        var document = Load($"<seen>2020-01-01T00:00:00{first}</seen><seen>2020-01-02T00:00:00{second}</seen>");
        TimeSpan step = document.Root.Seen[1] - document.Root.Seen[0];
        document.Root.Seen = [.. document.Root.Seen.Select(time => time + step)];
        Assert.Equal(warnings, document.Warnings().Length);
    }

    [Theory]
    [InlineData(new double[] { 1, 2, 3 }, 1)]
    [InlineData(new double[] { 1, 2, 3, 4 }, 1)]
    [InlineData(new double[] { 2, 0, 1 }, 0)]
    [InlineData(new double[] { 10, 11, 12 }, 0)]
    [InlineData(new double[] { 0, 2, 2 }, 0)]
    [InlineData(new double[] { 1, 2 }, 0)]
    [InlineData(new double[] { 9, 0, 1, 2 }, 0)]
    public void Commented_values_warn_only_if_they_may_have_been_shifted_or_edited(double[] levels, int warnings)
    {
        var document = Load(CommentedLevels);
        document.Root.Level = [.. levels];
        Assert.Equal(warnings, document.Warnings().Length);
    }

    [Theory]
    [InlineData($"<main>{Required}<serial>1</serial></main>", 1)]
    [InlineData($"<main><code serial='1'>A</code><height>1</height></main>", 1)]
    [InlineData($"<main><!-- note -->{Required}</main>", 0)]
    public void Replacement_warns_of_the_unknown_content_that_it_takes_over(string main, int warnings)
    {
        var document = Load(main);
        document.Root.Main = new Station { Code = "B", Height = 2 };
        Assert.Equal(Enumerable.Repeat("content-imported", warnings), document.Warnings());
        Assert.Equal(warnings > 0, document.Text().Contains("serial", StringComparison.Ordinal));
    }

    [Fact]
    public void Wrong_count_warns_when_it_is_rewritten_and_names_the_setting()
    {
        var document = Load("<hits count='250'><hit>a</hit></hits>");
        document.Root.Hits[0] = "b";
        Assert.Empty(document.Warnings());
        Assert.Equal(["content-dropped"], new BoundDocument<Network>(document.Root).Warnings());

        document.Root.Hits.Add("c");
        var refusal = Assert.Throws<SaveRefusedException>(() => document.Text(new SaveOptions { Strict = true }));
        Assert.Contains("count=\"false\"", refusal.Message);
    }

    [Fact]
    public void New_document_keeps_the_offset_of_a_time()
    {
        const string Time = "2015-01-01T00:00:00+01:00";
        Assert.Contains(Time, new BoundDocument<Network>(Load($"<seen>{Time}</seen>").Root.DeepCopy()).Text());
    }
}
