using System.Text.RegularExpressions;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Plain;
using static AuxCalBinding.Tests.Support.BoundFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Random copies, moves and edits, within one file and between two, keep the source text of every object.</summary>
public class RandomMoveTests
{
    private static readonly int Seeds = TrialLength.Rounds(quick: 30, full: 400);

    [Fact]
    public void Randomly_moved_objects_keep_their_comments_and_spelling() => Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var random = new Random(seed);
            BoundDocument<Site> target = Parse<Site>(CreateRandomXml(random, "h"));
            Site other = Parse<Site>(CreateRandomXml(random, "g")).Root;
            for (int step = 0; step < 5; step++)
            {
                MoveRandomMast(target.Root, random.Next(2) == 0 ? target.Root : other, random);
                string saved = target.Text();
                string[] names = [.. AllMasts(target.Root).Select(mast => mast.Name)];
                Assert.Equal(names, Regex.Matches(saved, @"<!-- of (\w+) -->").Select(comment => comment.Groups[1].Value));
                Assert.Equal(
                    names.Length,
                    Regex.Count(saved, @"<number >007</number>.*?2020-01-01T00:00:00\.123456789\+01:00", RegexOptions.Singleline)
                );
                Assert.True(ModelReflection.AreSame(target.Root, Parse<Site>(saved).Root));
            }
        });

    internal static string CreateRandomXml(Random random, string namePrefix)
    {
        string lineEnd = random.GetItems(["", "\n", "\r\n"], 1)[0];
        string indent = lineEnd.Length == 0 ? "" : random.GetItems(["\t", "  "], 1)[0];
        int count = 0;
        string masts = string.Concat(Enumerable.Range(0, random.Next(1, 4)).Select(_ => Mast("mast", 1)));
        string log =
            $"{Line(1)}<log>{Line(2)}<note>n{random.Next(9)}</note>{Mast("raised", 2)}"
            + $"{Line(2)}<day>2024-01-0{random.Next(1, 9)}Z</day>{Line(1)}</log>";
        string amounts = $"{Line(1)}<amount>1.50</amount> <!-- beside -->{Line(1)}<amount>{random.Next(9)}</amount>";
        return $"<site>{masts}{amounts}{log}{lineEnd}</site>";

        string Line(int depth) => lineEnd + string.Concat(Enumerable.Repeat(indent, depth));

        string Mast(string tag, int depth)
        {
            string name = $"{namePrefix}{count++}";
            string width = random.Next(2) == 0 ? $"{Line(depth + 1)}<width error='0.{random.Next(9)}0'>{random.Next(9)}.0</width>" : "";
            string top = depth < 4 && random.Next(2) == 0 ? Mast("top", depth + 1) : "";
            string guyed = random.Next(2) == 0 ? " guyed=\"1\"" : "";
            return $"{Line(depth)}<{tag} name='{name}'{guyed}><!-- of {name} -->{Line(depth + 1)}<number >007</number>"
                + $"{Line(depth + 1)}<built>2020-01-01T00:00:00.123456789+01:00</built>{width}{top}{Line(depth)}</{tag}>";
        }
    }

    private static IEnumerable<Mast> AllMasts(Site site) =>
        site.Mast.Append(site.Spare).Concat(site.Log.Items.OfType<LogItem.Raised>().Select(item => item.Value)).SelectMany(WithTops);

    private static IEnumerable<Mast> WithTops(Mast mast) => mast is null ? [] : WithTops(mast.Top).Prepend(mast);

    private static void MoveRandomMast(Site target, Site source, Random random)
    {
        Mast[] masts = [.. AllMasts(source)];
        Mast copy = masts[random.Next(masts.Length)].DeepCopy();
        switch (random.Next(6))
        {
            case 0:
                target.Mast.Insert(random.Next(target.Mast.Count + 1), copy);
                break;
            case 1:
                target.Mast.Reverse();
                break;
            case 2 when target.Mast.Count > 0:
                target.Spare = target.Mast[0];
                target.Mast = target.Mast[1..];
                break;
            case 3:
                target.Log.Items.Insert(random.Next(target.Log.Items.Count + 1), new LogItem.Raised(copy));
                break;
            case 4:
                target.Log.Items.OfType<LogItem.Raised>().First().Value = copy;
                break;
            default:
                AllMasts(target).First().Top = copy;
                break;
        }
    }
}
