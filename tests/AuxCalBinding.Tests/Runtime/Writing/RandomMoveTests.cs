using System.Text.RegularExpressions;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Plain;
using static AuxCalBinding.Tests.Support.BoundFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Random copies, moves and edits, within a file and between two.</summary>
public class RandomMoveTests
{
    private const int Seeds = 400;

    [Fact]
    public void Each_object_is_written_with_its_own_text_wherever_it_goes() => Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var random = new Random(seed);
            BoundDocument<Site> host = Parse<Site>(File(random, "h"));
            Site other = Parse<Site>(File(random, "g")).Root;
            for (int step = 0; step < 5; step++)
            {
                Move(host.Root, random.Next(2) == 0 ? host.Root : other, random);
                string saved = host.Text();
                string[] names = [.. Masts(host.Root).Select(mast => mast.Name)];
                Assert.Equal(names, Regex.Matches(saved, @"<!-- of (\w+) -->").Select(comment => comment.Groups[1].Value));
                Assert.Equal(
                    names.Length,
                    Regex.Count(saved, @"<number >007</number>.*?2020-01-01T00:00:00\.123456789\+01:00", RegexOptions.Singleline)
                );
                Assert.True(Models.AreSame(host.Root, Parse<Site>(saved).Root));
            }
        });

    // A file with an error is always laid out in full, and one without is copied wherever it has not changed.
    [Fact]
    public void Copying_what_is_unchanged_gives_the_same_text_as_laying_all_out() => Assert.All(Enumerable.Range(0, 3 * Seeds), seed =>
        {
            string xml = "<?xml version='1.0'?>" + File(new Random(seed), "h");
            Assert.Equal(AfterEdits("\n" + xml, seed).TrimStart('\n'), AfterEdits(xml, seed));
        });

    private static string AfterEdits(string xml, int seed)
    {
        var random = new Random(seed);
        BoundDocument<Site> document = Parse<Site>(xml);
        Assert.Equal(xml, document.Text());
        for (int step = random.Next(1, 3); step > 0; step--)
        {
            ModelEditor.Edit(document.Root, Parse<Site>(File(random, "g")).Root, random);
        }

        List<Finding> warnings = [];
        return document.Text(new SaveOptions { OnWarning = warnings.Add }) + string.Concat(warnings);
    }

    private static string File(Random random, string stem)
    {
        string lineEnd = random.GetItems(["", "\n", "\r\n"], 1)[0];
        string indent = lineEnd.Length == 0 ? "" : random.GetItems(["\t", "  "], 1)[0];
        int count = 0;
        string masts = string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Mast("mast", 1)));
        string log =
            $"{Line(1)}<log>{Line(2)}<note>n{random.Next(9)}</note>{Mast("raised", 2)}{Line(2)}<day>2024-01-0{random.Next(1, 9)}Z</day>{Line(1)}</log>";
        return $"<site>{masts}{Line(1)}<amount>1.50</amount> <!-- beside -->{Line(1)}<amount>{random.Next(9)}</amount>{log}{lineEnd}</site>";

        string Line(int depth) => lineEnd + string.Concat(Enumerable.Repeat(indent, depth));

        string Mast(string tag, int depth)
        {
            string name = $"{stem}{count++}";
            string width = random.Next(2) == 0 ? $"{Line(depth + 1)}<width error='0.{random.Next(9)}0'>{random.Next(9)}.0</width>" : "";
            string top = depth < 4 && random.Next(2) == 0 ? Mast("top", depth + 1) : "";
            return $"{Line(depth)}<{tag} name='{name}'{(random.Next(2) == 0 ? " guyed=\"1\"" : "")}><!-- of {name} -->{Line(depth + 1)}<number >007</number>"
                + $"{Line(depth + 1)}<built>2020-01-01T00:00:00.123456789+01:00</built>{width}{top}{Line(depth)}</{tag}>";
        }
    }

    private static IEnumerable<Mast> Masts(Site site) =>
        site.Mast.Append(site.Spare).Concat(site.Log.Items.OfType<LogItem.Raised>().Select(item => item.Value)).SelectMany(WithTops);

    private static IEnumerable<Mast> WithTops(Mast mast) => mast is null ? [] : WithTops(mast.Top).Prepend(mast);

    private static void Move(Site host, Site source, Random random)
    {
        Mast[] masts = [.. Masts(source)];
        Mast copy = masts[random.Next(masts.Length)].DeepCopy();
        switch (random.Next(6))
        {
            case 0:
                host.Mast.Insert(random.Next(host.Mast.Count + 1), copy);
                break;
            case 1:
                host.Mast.Reverse();
                break;
            case 2 when host.Mast.Count > 0:
                (host.Spare, host.Mast) = (host.Mast[0], host.Mast[1..]);
                break;
            case 3:
                host.Log.Items.Insert(random.Next(host.Log.Items.Count + 1), new LogItem.Raised(copy));
                break;
            case 4:
                host.Log.Items.OfType<LogItem.Raised>().First().Value = copy;
                break;
            default:
                Masts(host).First().Top = copy;
                break;
        }
    }
}
