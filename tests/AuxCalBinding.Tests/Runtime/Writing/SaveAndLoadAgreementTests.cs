using System.Text.RegularExpressions;
using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Bound;
using AuxCalBinding.Tests.Sensors;
using static AuxCalBinding.Tests.Runtime.Writing.NetworkFiles;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>
/// A save is refused exactly when loading its output would report a new error. The reader is the oracle: each test forces the save with
/// AllowErrors, loads the result, and compares its errors with those of the original file.
/// </summary>
public class SaveAndLoadAgreementTests
{
    private static readonly int Seeds = TrialLength.Rounds(quick: 60, full: 4000);

    // Every station has a code of its own, so an error can be traced to its object without any help from the writer.
    [Fact]
    public void Save_is_refused_exactly_when_a_station_gains_an_error()
    {
        HashSet<bool> outcomes = [];
        Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var random = new Random(seed);
            bool isLenient = random.Next(2) == 0;
            BoundDocument<Network> document = LoadRandomStations(random, "own", isLenient);
            List<Station> foreign = LoadRandomStations(random, "foreign", isLenient: random.Next(2) == 0).Root.Station;
            HashSet<string> oldErrors = ListErrorsByStation(document);
            for (int step = random.Next(1, 4); step > 0; step--)
            {
                EditStations(document.Root.Station, foreign, random, newCode: $"new{step}");
            }

            BoundDocument<Network> reloaded = ForceSaveAndLoad(document, isLenient);
            bool hasNewError = reloaded is null || !ListErrorsByStation(reloaded).IsSubsetOf(oldErrors);
            Assert.Equal(hasNewError, IsRefused(document, options: null));
            outcomes.Add(hasNewError);
        });
        Assert.Equal(2, outcomes.Count);
    }

    // Objects of this schema cannot be traced, so the test compares how often each rule is broken.
    [Fact]
    public void Save_of_any_construct_is_refused_if_it_adds_an_error_and_accepted_if_it_has_none() =>
        Assert.All(Enumerable.Range(0, Seeds / 2), seed =>
        {
            var random = new Random(seed);
            bool isLenient = random.Next(2) == 0;
            BoundDocument<Campaign> document = LoadRandomCampaign(random, isLenient);
            for (int step = random.Next(1, 4); step > 0; step--)
            {
                RandomModelEditor.Edit(document.Root, LoadRandomCampaign(random, isLenient: random.Next(2) == 0).Root, random);
            }

            BoundDocument<Campaign> reloaded = ForceSaveAndLoad(document, isLenient);
            if (
                reloaded is null
                || ListRules(reloaded).CountBy(rule => rule).Any(pair => pair.Value > ListRules(document).Count(pair.Key.Equals))
            )
            {
                // Strict also refuses the one kind of new error that is otherwise a warning: unknown content that came with an object.
                Assert.True(IsRefused(document, new SaveOptions { Strict = true }));
            }
            else if (!ListRules(reloaded).Any())
            {
                Assert.False(IsRefused(document, options: null));
            }
        });

    // Misspelled elements count as unknown ones, because supplying the missing element turns the one error into the other.
    private static IEnumerable<string> ListRules(BoundDocument<Campaign> document) =>
        document
            .Findings.Where(finding => finding.Severity == Severity.Error)
            .SelectMany(finding =>
                finding.Message.EndsWith("spelling", StringComparison.Ordinal)
                    ? [finding.Rule, "unknown-element"]
                    : (string[])[finding.Rule]
            );

    private static bool IsRefused<T>(BoundDocument<T> document, SaveOptions options)
        where T : class, IDocumentRoot<T>
    {
        try
        {
            document.Save(Stream.Null, options);
            return false;
        }
        catch (SaveRefusedException)
        {
            return true;
        }
    }

    // Returns null if even AllowErrors refuses the model. Whatever it does write must load.
    private static BoundDocument<T> ForceSaveAndLoad<T>(BoundDocument<T> document, bool isLenient)
        where T : class, IDocumentRoot<T>
    {
        var forced = new SaveOptions { AllowErrors = true };
        return IsRefused(document, forced)
            ? null
            : BoundDocument<T>.Parse(CaptureBytes(stream => document.Save(stream, forced)), new ReadOptions { Lenient = isLenient });
    }

    private static BoundDocument<Campaign> LoadRandomCampaign(Random random, bool isLenient)
    {
        while (true)
        {
            byte[] valid = CampaignFuzzer.PickFile(random);
            try
            {
                return BoundDocument<Campaign>.Parse(
                    random.Next(4) == 0 ? valid : TreeMutator.Mutate(valid, random),
                    new ReadOptions { Lenient = isLenient }
                );
            }
            catch (DocumentFormatException)
            {
                // The mutation has made the file unloadable, so another is tried.
            }
        }
    }

    private static BoundDocument<Network> LoadRandomStations(Random random, string codePrefix, bool isLenient)
    {
        bool isValid = random.Next(4) == 0;
        string lineEnd = random.GetItems(["", "\n", "\r\n"], 1)[0];
        return Load(Many(random.Next(1, 5), CreateStation), isLenient);

        string CreateStation(int index)
        {
            string code = $"<code>{codePrefix}{index}</code>";
            string height = PickValidOrNot("<height>1</height>", "<height>nan</height>", isLenient ? "" : "<height>2</height>");
            string country = PickValidOrNot("<country>NO</country>", "<country/>", "<country>Norway</country>", "");
            string azimuth = PickValidOrNot("", "<azimuth unit='radians'>1.57</azimuth>");
            string start = PickValidOrNot(code + lineEnd + height, height + lineEnd + code);
            return $"{lineEnd}<station>{lineEnd}{start}{lineEnd}{country}{azimuth}</station>";
        }

        string PickValidOrNot(params string[] choices) => isValid || random.Next(2) == 0 ? choices[0] : random.GetItems(choices, 1)[0];
    }

    private static void EditStations(List<Station> stations, List<Station> foreign, Random random, string newCode)
    {
        int index = random.Next(stations.Count);
        string country = random.GetItems([null, "SE", "", "Sweden"], 1)[0];
        switch (random.Next(7))
        {
            case 0:
                stations[index].Country = country;
                break;
            case 1:
                stations[index].Height = 5;
                break;
            case 2 when foreign.Count > 0:
                stations.Insert(index, foreign[0]);
                foreign.RemoveAt(0);
                break;
            case 3:
                stations[index] = new Station
                {
                    Code = newCode,
                    Height = 1,
                    Country = country,
                };
                break;
            case 4:
                stations[index] = stations[index].DeepCopy();
                break;
            case 5 when stations.Count > 1:
                stations.RemoveAt(index);
                break;
            default:
                stations.Reverse();
                break;
        }
    }

    // A child after a missing element breaks the content model too, which is no error of its own.
    private static bool FollowsMissingHeight(Finding finding) => finding.Message.EndsWith("expected <height>", StringComparison.Ordinal);

    // Call it before editing the document. Each station can break each rule in only one of its members.
    private static HashSet<string> ListErrorsByStation(BoundDocument<Network> document) =>
        [
            .. from finding in document.Findings
            where finding.Severity == Severity.Error && !FollowsMissingHeight(finding)
            let ordinal = int.Parse(Regex.Match(finding.Record, @"\d+").Value, provider: null)
            select $"{document.Root.Station[ordinal - 1].Code} {finding.Rule}",
        ];
}
