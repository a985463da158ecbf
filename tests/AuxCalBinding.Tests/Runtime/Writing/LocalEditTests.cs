using System.Reflection;
using System.Xml.Linq;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Bound;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>An edit changes only the text that it concerns. The files use the fuzzer's schema, which has every XSD construct.</summary>
public class LocalEditTests
{
    private readonly BoundDocument<Campaign> _tidy = BoundDocument<Campaign>.Parse(CampaignFuzzer.TidyXml);
    private readonly BoundDocument<Campaign> _prefixed = BoundDocument<Campaign>.Parse(CampaignFuzzer.PrefixedXml);

    private Campaign Tidy => _tidy.Root;

    [Fact]
    public Task Setting_the_other_branch_of_a_choice_replaces_only_that_element()
    {
        Tidy.Period.EndIsNil = false;
        Tidy.Period.Length = TimeSpan.FromDays(2);
        return VerifyChange();
    }

    [Fact]
    public Task Reordered_and_inserted_items_keep_their_comments()
    {
        List<LogItem> items = Tidy.Log.Items;
        (items[1], items[2]) = (items[2], items[1]);
        items.Insert(1, new LogItem.Pause(null));
        ((LogItem.Pause)items[^1]).Value = new TimeOnly(15, 30);
        return VerifyChange();
    }

    [Fact]
    public Task Editing_mixed_content_adds_no_white_space()
    {
        ((ProseItem.Text)Tidy.Title.Items[0]).Value = "One ";
        Tidy.Title.Items.Add(new ProseItem.Term(XName.Get("new", "urn:example:new")));
        return VerifyChange();
    }

    [Fact]
    public Task Editing_an_xs_all_group_keeps_the_order_of_its_children()
    {
        Tidy.Site[0].Weather.Wind = 4;
        Tidy.Site[0].Weather.Rain = true;
        return VerifyChange();
    }

    [Fact]
    public Task Class_of_a_new_object_decides_its_xsi_type_and_element_name()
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
        return Verify(LineDiff.Of(Encoding.UTF8.GetString(CampaignFuzzer.PrefixedXml), Text(_prefixed)));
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
        first.Device = [];
        first.Shape = [];
        return Verify(LineDiff.Of(Encoding.UTF8.GetString(CampaignFuzzer.PrefixedXml), Text(_prefixed)));
    }

    [Fact]
    public Task New_document_declares_its_prefixes_on_the_root() => Verify(Text(new BoundDocument<Campaign>(Tidy.DeepCopy())));

    [Fact]
    public void Edit_that_the_schema_forbids_is_refused()
    {
        AssertRefused("content-model", campaign => campaign.Period.Year = XsdDateTime.Parse("2024"));
        AssertRefused("content-model", campaign => campaign.Log.Items.RemoveAt(3));
        AssertRefused("identity", campaign => campaign.Site[1].Code = 12);
        AssertRefused("identity", campaign => campaign.Lead = "south");
        AssertRefused("occurrence", campaign =>
            campaign.Site[0].Shape.AddRange(campaign.Site[0].Shape.ConvertAll(shape => shape.DeepCopy()))
        );
        AssertRefused("invalid-number", campaign => campaign.Site[1].Device[0].Gain[0] = 1.5m);
        AssertRefused("missing-element", campaign => campaign.Any[0].Descendants("position").Remove());

        static void AssertRefused(string rule, Action<Campaign> edit)
        {
            var document = BoundDocument<Campaign>.Parse(CampaignFuzzer.TidyXml);
            edit(document.Root);
            Assert.Contains(rule, Assert.Throws<SaveRefusedException>(() => Text(document)).Findings.Rules());
        }
    }

    [Fact]
    public void Changing_any_number_changes_only_its_digits()
    {
        foreach (int seed in Enumerable.Range(0, TrialLength.Rounds(quick: 20, full: 60)))
        {
            var random = new Random(seed);
            byte[] xml = CampaignFuzzer.PickFile(random);
            var document = BoundDocument<Campaign>.Parse(xml);
            string before = Encoding.UTF8.GetString(xml);
            var numberProperties = ModelReflection
                .GetAllProperties(document.Root)
                .Where(candidate => candidate.Property.GetValue(candidate.Owner) is double or double[])
                .ToArray();
            foreach ((object owner, PropertyInfo property) in random.GetItems(numberProperties, 3))
            {
                double number = random.Next(10, 1_000_000) / 8.0;
                property.SetValue(owner, property.GetValue(owner) is double[] list ? (double[])[number, .. list[1..]] : number);
                string after = Text(document);
                (string old, string current) = LineDiff.TrimCommonEnds(before, after);
                Assert.Matches("^[-+.0-9eE]+$", old + current);
                before = after;
            }
        }
    }

    [Fact]
    public void Random_edits_are_either_refused_or_load_back_as_the_edited_model()
    {
        int rounds = TrialLength.Rounds(quick: 30, full: 600);
        int savedCount = Enumerable
            .Range(0, rounds)
            .Count(seed => CampaignFuzzer.CheckRandomEdits(CampaignFuzzer.PickFile(new Random(seed)), new Random(seed)));

        // The trial is only meaningful if at least half of the edits are saved and some are refused.
        int minRefusedCount = Math.Max(1, rounds / 60);
        Assert.InRange(savedCount, rounds / 2, rounds - minRefusedCount);
    }

    private static string Text(BoundDocument<Campaign> document) => Encoding.UTF8.GetString(CaptureBytes(stream => document.Save(stream)));

    private SettingsTask VerifyChange() => Verify(LineDiff.Of(Encoding.UTF8.GetString(CampaignFuzzer.TidyXml), Text(_tidy)));
}
