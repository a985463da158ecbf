using AuxCalBinding.Tests.Sensors;
using static AuxCalBinding.Tests.Runtime.Writing.NetworkFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Many copies of an object each keep a slice of one long list.</summary>
public class SplitListTests
{
    private const int SliceLength = 5;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Four_times_the_list_takes_about_four_times_the_output_and_memory(bool isNewDocument)
    {
        (long smallOutput, long smallAllocation) = Measure(200);
        (long largeOutput, long largeAllocation) = Measure(800);
        Assert.InRange(largeOutput, smallOutput, 5 * smallOutput);
        Assert.InRange(largeAllocation, 0, 7 * smallAllocation);

        (long, long) Measure(int count)
        {
            BoundDocument<Network> document = SplitVisits(Many(count, n => $"{Visit(n)}<!--{n}--> "));
            return LinearSaveTests.Measure(isNewDocument ? new BoundDocument<Network>(document.Root) : document);
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Each_slice_keeps_the_zones_of_its_own_dates(bool isNewDocument)
    {
        string[] visits = [.. Enumerable.Range(0, 200).Select(Visit)];
        BoundDocument<Network> document = SplitVisits(string.Join(' ', visits));
        document = isNewDocument ? new BoundDocument<Network>(document.Root) : document;
        string saved = document.Text();
        Assert.All(visits.Chunk(SliceLength), slice => Assert.Contains($"<visits>{string.Join(' ', slice)}</visits>", saved));
        Assert.Empty(document.Warnings());
    }

    [Fact]
    public void Edited_slice_warns_that_its_zones_are_a_guess()
    {
        BoundDocument<Network> document = SplitVisits(Many(200, n => $"{Visit(n)} "));
        document.Root.Station[2].Visits[0] = new DateOnly(1999, 1, 1);
        Assert.Equal(["content-dropped"], document.Warnings());
        Assert.Contains($"<visits>1999-01-01 {Visit(11)} ", document.Text());
    }

    [Fact]
    public void Slices_keep_their_escapes_and_line_ends_and_the_comment_is_written_once()
    {
        var document = Load($"<station>{Required}<tags><!--note-->{Many(300, n => $"\r\n a&amp;{n}")}</tags></station>");
        Split(document, document.Root.Station[0].Tags, (copy, slice) => copy.Tags = slice);
        string saved = document.Text();
        Assert.Contains($"<tags>{Many(SliceLength, n => $"\r\n a&amp;{n + 100}")}</tags>", saved);
        Assert.Equal(2, saved.Split("<!--note-->").Length);
    }

    [Fact]
    public void Slices_of_a_complex_array_keep_their_values()
    {
        AuxCalDocument document = Examples.Clean();
        document.FirstRecord().ElevationAntennaPattern.Values =
        [
            .. Enumerable.Range(1, 301).Select(n => new System.Numerics.Complex(n, -n)),
        ];
        document = Examples.Parse(document.ToXmlString());
        ElevationAntennaPattern whole = document.FirstRecord().ElevationAntennaPattern;
        foreach ((int index, CalibrationParams record) in document.Calibration.CalibrationParamsList.Index())
        {
            record.ElevationAntennaPattern = whole.DeepCopy();
            record.ElevationAntennaPattern.Values = whole.Values[index..(index + 3)];
        }

        Assert.All(Examples.Parse(document.ToXmlString()).Calibration.CalibrationParamsList.Index(), entry =>
            Assert.Equal(whole.Values[entry.Index..(entry.Index + 3)], entry.Item.ElevationAntennaPattern.Values)
        );
    }

    private static string Visit(int index) =>
        FormattableString.Invariant($"{new DateOnly(2020, 1, 1).AddDays(index):O}+{index % 13:00}:00");

    private static BoundDocument<Network> SplitVisits(string visits)
    {
        var document = Load($"<station>{Required}<visits>{visits}</visits></station>");
        Split(document, document.Root.Station[0].Visits, (copy, slice) => copy.Visits = slice);
        return document;
    }

    private static void Split<T>(BoundDocument<Network> document, T[] items, Action<Station, T[]> assign)
    {
        Station whole = document.Root.Station[0];
        document.Root.Station.Clear();
        foreach (T[] slice in items.Chunk(SliceLength))
        {
            document.Root.Station.Add(whole.DeepCopy());
            assign(document.Root.Station[^1], slice);
        }
    }
}
