using System.Xml.Linq;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Tests.Sensors;
using static AuxCalBinding.Tests.Runtime.Writing.NetworkFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>The output of a save, and the work that it takes, grow in line with the model. Allocated bytes stand for the work.</summary>
public class LinearSaveTests
{
    private static readonly Dictionary<string, Func<int, BoundDocument<Network>>> Shapes = new()
    {
        ["split parent"] = size =>
            Split(Load($"<station>{Required}{Many(size, _ => $"\n<!-- note -->\n<part>{Required}</part>")}</station>")),
        ["split parent with unknown content"] = size =>
            Split(Load($"<station>{Required}{Many(size, _ => $"<odd/><part>{Required}</part>")}</station>")),
        ["imports from a file with many prefixes"] = size =>
        {
            string prefixes = Many(size, n => $" xmlns:p{n}='urn:{n}'");
            var document = Load("");
            document.Root.Station = Load(Many(size, _ => $"<station>{Required}</station>"), attributes: prefixes).Root.Station;
            return document;
        },
        ["untyped elements in a file with many prefixes"] = size =>
        {
            string prefixes = Many(size, n => $" xmlns:p{n}='urn:{n}'");
            var document = Load("");
            document.Root.Main = new Station { Code = "B", Height = 2 };
            document.Root.Main.Any = Load(
                $"<main>{Required}{Many(size, _ => "<a xmlns='urn:other'/>")}</main>",
                attributes: prefixes
            ).Root.Main.Any;
            return document;
        },
        ["new objects after a large one"] = size =>
        {
            var document = Load($"<station>{Required}{Many(size, _ => $"<part>{Required}</part>")}</station>");
            document.Root.Station.AddRange(
                Enumerable
                    .Range(0, size)
                    .Select(_ => new Station
                    {
                        Code = "B",
                        Height = 2,
                        Part = [new() { Code = "C", Height = 2 }],
                    })
            );
            return document;
        },
        ["reversed objects with old errors"] = size =>
        {
            var document = Load(Many(size, _ => $"<station>{Required}<country/></station>"));
            document.Root.Station.Reverse();
            return document;
        },
        ["copies that drop a long list"] = size =>
            Copy(size, $"<station>{Required}<tags>{Numbers(size)}</tags></station>", (copy, _) => copy.Tags = null),
        ["copies that shorten a repeated list"] = size =>
            Copy(size, $"<station>{Required}<row>{Numbers(size)}</row><row>1</row></station>", (copy, n) => copy.Row = [
                    [n],
                ]),
        ["copies that shorten a list in an attribute"] = size =>
            Copy(size, $"<station bands='{Numbers(size)}'>{Required}</station>", (copy, n) => copy.Bands = [n]),
        ["copies that shorten a string"] = size =>
            Copy(size, $"<station><code>{Numbers(size)}</code><height>1</height></station>", (copy, _) => copy.Code = "A"),
        ["copies that shorten a string in an attribute"] = size =>
            Copy(size, $"<station label='{Numbers(size)}'>{Required}</station>", (copy, _) => copy.Label = "A"),
        ["copies that replace a large untyped element"] = size =>
            Copy(size, $"<station>{Required}<r xmlns='urn:other'>{Many(size, _ => "<item>1</item>")}</r></station>", (copy, _) =>
                copy.Any = [new XElement("{urn:other}r")]
            ),
        ["copies that keep one wildcard attribute"] = CopyWithOneAttributeEach,
        ["many new attributes"] = size =>
        {
            var document = Load($"<main>{Required}</main>");
            document.Root.Main.OtherAttributes.AddRange(Enumerable.Range(0, size).Select(n => new XAttribute($"{{urn:other}}a{n}", n)));
            return document;
        },
    };

    public static TheoryData<string> ShapeNames => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(ShapeNames))]
    public void Four_times_the_model_takes_about_four_times_the_output_and_memory(string shape)
    {
        (long smallOutput, long smallAllocation) = Measure(Shapes[shape](200));
        (long largeOutput, long largeAllocation) = Measure(Shapes[shape](800));
        Assert.InRange(largeOutput, smallOutput, 5 * smallOutput);
        Assert.InRange(largeAllocation, 0, 7 * smallAllocation);
    }

    [Fact]
    public void Each_copy_of_a_split_parent_keeps_the_comments_of_its_own_children()
    {
        var document = Split(
            Load($"<station>{Required}{Many(100, n => $"<!--{n}--><part><code>{n}</code><height>1</height></part>")}</station>")
        );
        string saved = document.Text();
        Assert.All(Enumerable.Range(0, 100), n => Assert.Contains($"<!--{n}--><part><code>{n}</code>", saved));
        Assert.InRange(saved.Split("<!--").Length - 1, 100, 200);
    }

    [Fact]
    public void Each_copy_of_a_split_parent_keeps_the_spelling_of_its_own_values()
    {
        var document = BoundFiles.Parse<Fuzz.Plain.Site>(
            $"<site><mast>{Many(100, n => $"<!--{n}--><number>00{n}</number>")}</mast></site>"
        );
        Fuzz.Plain.Mast whole = document.Root.Mast[0];
        document.Root.Mast = [.. Enumerable.Range(0, 20).Select(_ => whole.DeepCopy())];
        foreach ((int index, Fuzz.Plain.Mast copy) in document.Root.Mast.Index())
        {
            copy.Number = copy.Number.GetRange(5 * index, 5);
        }

        string saved = document.Text();
        Assert.All(Enumerable.Range(0, 100), n => Assert.Contains($"<!--{n}--><number>00{n}</number>", saved));
        Assert.InRange(saved.Split("<!--").Length - 1, 100, 200);
    }

    [Fact]
    public void Each_copy_of_a_large_tag_keeps_the_spelling_of_its_own_attributes()
    {
        string saved = CopyWithOneAttributeEach(200).Text();
        Assert.All(Enumerable.Range(0, 40), n => Assert.Contains($"<station bands='01' o:a{n} = '{n}' xmlns:o='urn:other' >", saved));
    }

    [Fact]
    public void Each_unchanged_copy_keeps_the_spelling_of_its_long_values()
    {
        string label = Many(300, _ => "  &#65;é&amp; ");
        string untyped = $"<r xmlns='urn:other'>{Many(300, _ => "&#65;<item />")}</r>";
        string aliases = Many(100, _ => "a&amp;#32;b&amp;#32;c&lt;  ");
        string station = $"<station label='{label}' aliases='{aliases}' bands='{Numbers(300)}'>{Required}{untyped}</station>";
        Assert.Equal($"<network>{Many(4, _ => station)}</network>", Copy(20, station, (_, _) => { }).Text());
    }

    // 0 and -0 are such values: conjugating real numbers replaces each of the one with the other.
    [Fact]
    public void Unequal_values_with_one_hash_code_are_compared_a_few_times_each()
    {
        const int Count = 1000;
        var type = new ComparisonCountingType();
        var index = new SourceValueIndex<double>(type, new double[Count], new bool[Count]);
        Assert.All(Enumerable.Range(0, Count), _ => Assert.Equal(-1, index.Take(-0.0)));
        Assert.InRange(type.Comparisons, Count, 5 * Count);
    }

    internal static (long Output, long Allocation) Measure(BoundDocument<Network> document)
    {
        var options = new SaveOptions { AllowErrors = true };
        long length = document.Text(options).Length;
        long before = GC.GetAllocatedBytesForCurrentThread();
        document.Save(Stream.Null, options);
        return (length, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static string Numbers(int count) => Many(count, n => $"{n:000000} ");

    private static BoundDocument<Network> CopyWithOneAttributeEach(int size) =>
        Copy(size, $"<station bands='01'{Many(size, n => $" o:a{n} = '{n}'")} xmlns:o='urn:other' >{Required}</station>", (copy, n) =>
            copy.OtherAttributes = [copy.OtherAttributes[n]]
        );

    // Replaces a station with one edited copy for every five units of its size.
    private static BoundDocument<Network> Copy(int size, string station, Action<Station, int> edit)
    {
        var document = Load(station);
        Station whole = document.Root.Station[0];
        document.Root.Station.Clear();
        for (int index = 0; index < size / 5; index++)
        {
            document.Root.Station.Add(whole.DeepCopy());
            edit(document.Root.Station[index], index);
        }

        return document;
    }

    private static BoundDocument<Network> Split(BoundDocument<Network> document)
    {
        Station whole = document.Root.Station[0];
        List<Station> parts = whole.Part;
        whole.Part = [];
        document.Root.Station.Clear();
        foreach (Station[] chunk in parts.Chunk(5))
        {
            document.Root.Station.Add(whole.DeepCopy());
            document.Root.Station[^1].Part = [.. chunk];
        }

        return document;
    }

    private sealed class ComparisonCountingType : SimpleType<double>
    {
        public int Comparisons { get; private set; }

        internal override bool AreEqual(double left, double right)
        {
            Comparisons++;
            return XsdTypes.Double.AreEqual(left, right);
        }

        internal override AuxCalBinding.Runtime.Diagnostics.Diagnostic Parse(ReadOnlySpan<byte> text, out double value) =>
            XsdTypes.Double.Parse(text, out value);

        internal override void Format(double value, ReadOnlySpan<byte> example, AuxCalBinding.Runtime.Buffers.ByteBuffer output) =>
            XsdTypes.Double.Format(value, example, output);
    }
}
