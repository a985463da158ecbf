using System.Reflection;
using System.Xml.Linq;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Bound;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>Edits to files of the fuzzer's schema, which has every construct.</summary>
public class LocalEditTests
{
    private readonly BoundDocument<Campaign> _tidy = BoundDocument<Campaign>.Parse(Campaigns.Tidy);
    private readonly BoundDocument<Campaign> _prefixed = BoundDocument<Campaign>.Parse(Campaigns.Prefixed);

    private Campaign Tidy => _tidy.Root;

    [Fact]
    public Task A_choice_takes_its_other_branch()
    {
        (Tidy.Period.EndIsNil, Tidy.Period.Length) = (false, TimeSpan.FromDays(2));
        return VerifyChange();
    }

    [Fact]
    public Task Items_keep_their_order_and_their_comments()
    {
        List<LogItem> items = Tidy.Log.Items;
        (items[1], items[2]) = (items[2], items[1]);
        items.Insert(1, new LogItem.Pause(null));
        ((LogItem.Pause)items[^1]).Value = new TimeOnly(15, 30);
        return VerifyChange();
    }

    [Fact]
    public Task Mixed_content_gains_no_white_space()
    {
        ((ProseItem.Text)Tidy.Title.Items[0]).Value = "One ";
        Tidy.Title.Items.Add(new ProseItem.Term(XName.Get("new", "urn:example:new")));
        return VerifyChange();
    }

    [Fact]
    public Task The_children_of_all_stay_where_they_are()
    {
        (Tidy.Site[0].Weather.Wind, Tidy.Site[0].Weather.Rain) = (4, true);
        return VerifyChange();
    }

    [Fact]
    public Task A_class_decides_the_type_and_the_element()
    {
        Tidy.Site[1].Device[0] = new Transponder { Serial = [2] };
        Tidy.Site[1].Shape.Add(new Circle { Position = [1, 2], Radius = 3 });
        Tidy.Site[0].Shape[1].ElementName = "point";
        Tidy.Note.Add(new Warning { Value = "ice" });
        return VerifyChange();
    }

    [Fact]
    public Task Untyped_content_changes_only_where_it_is_edited()
    {
        Tidy.Extra.Add(new XElement("plain"));
        Tidy.Any[0].SetAttributeValue("seen", 1);
        Tidy.OtherAttributes[0].Value = "no";
        return VerifyChange();
    }

    [Fact]
    public Task Prefixes_survive_a_move_to_another_document()
    {
        _prefixed.Root.Site.Add(Tidy.Site[1]);
        _prefixed.Root.Any.Add(Tidy.Any[0]);
        _prefixed.Root.Title.Items.Add(Tidy.Title.Items[3]);
        return Verify(LineDiff.Of(Encoding.UTF8.GetString(Campaigns.Prefixed), Text(_prefixed)));
    }

    [Fact]
    public Task Prefixes_survive_a_move_to_another_scope()
    {
        var first = _prefixed.Root.Site[0];
        _prefixed.Root.Site.Add(
            new()
            {
                Code = 1,
                Device = [first.Device[0]],
                Shape = [first.Shape[0]],
            }
        );
        (first.Device, first.Shape) = ([], []);
        return Verify(LineDiff.Of(Encoding.UTF8.GetString(Campaigns.Prefixed), Text(_prefixed)));
    }

    [Fact]
    public Task A_new_file_gets_tidy_prefixes() => Verify(Text(new BoundDocument<Campaign>(Tidy.DeepCopy())));

    [Fact]
    public void What_the_schema_forbids_is_not_saved()
    {
        Refuses("content-model", campaign => campaign.Period.Year = XsdDateTime.Parse("2024"));
        Refuses("content-model", campaign => campaign.Log.Items.RemoveAt(3));
        Refuses("identity", campaign => campaign.Site[1].Code = 12);
        Refuses("identity", campaign => campaign.Lead = "south");
        Refuses("occurrence", campaign => campaign.Site[0].Shape.AddRange(campaign.Site[0].Shape.ConvertAll(shape => shape.DeepCopy())));
        Refuses("invalid-number", campaign => campaign.Site[1].Device[0].Gain[0] = 1.5m);
        Refuses("missing-element", campaign => campaign.Any[0].Descendants("position").Remove());

        static void Refuses(string rule, Action<Campaign> edit)
        {
            var document = BoundDocument<Campaign>.Parse(Campaigns.Tidy);
            edit(document.Root);
            Assert.Contains(rule, Assert.Throws<SaveRefusedException>(() => Text(document)).Findings.Rules());
        }
    }

    [Fact]
    public void A_new_number_changes_only_digits_wherever_it_is()
    {
        foreach (int seed in Enumerable.Range(0, 60))
        {
            var random = new Random(seed);
            byte[] xml = Campaigns.Any(random);
            var document = BoundDocument<Campaign>.Parse(xml);
            string before = Encoding.UTF8.GetString(xml);
            var places = Models
                .PropertiesIn(document.Root)
                .Where(place => place.Property.GetValue(place.Owner) is double or double[])
                .ToArray();
            foreach ((object owner, PropertyInfo property) in random.GetItems(places, 3))
            {
                double number = random.Next(10, 1_000_000) / 8.0;
                property.SetValue(owner, property.GetValue(owner) is double[] list ? (double[])[number, .. list[1..]] : number);
                (string old, string current) = LineDiff.Middles(before, before = Text(document));
                Assert.Matches("^[-+.0-9eE]+$", old + current);
            }
        }
    }

    [Fact]
    public void Random_edits_are_refused_or_say_what_the_model_does() =>
        Assert.InRange(
            Enumerable.Range(0, 600).Count(seed => Campaigns.TryEdits(Campaigns.Any(new Random(seed)), new Random(seed))),
            300,
            590
        );

    private static string Text(BoundDocument<Campaign> document) => Encoding.UTF8.GetString(Written(stream => document.Save(stream)));

    private SettingsTask VerifyChange() => Verify(LineDiff.Of(Encoding.UTF8.GetString(Campaigns.Tidy), Text(_tidy)));
}
