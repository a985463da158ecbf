using System.Collections;
using System.Globalization;
using System.Xml.Linq;
using System.Xml.Schema;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Schemas;

namespace AuxCalBinding.Tests.Generator;

/// <summary>Tests that published Sentinel-1 files bind from their own XSDs without any configuration.</summary>
public class SentinelSchemaTests
{
    /// <summary>All published files in a full run. Otherwise only the two smallest, because each schema must be compiled.</summary>
    public static IEnumerable<object[]> Files
    {
        get
        {
            string[] files =
            [
                .. Directory.GetFiles(TestPaths.Real("siblings"), "*.xml", SearchOption.AllDirectories),
                .. Directory.GetFiles(TestPaths.Real("level1"), "*.xml", SearchOption.AllDirectories),
                TestPaths.Real("cal", TestPaths.ProductOf2019, "data", "s1a-aux-cal.xml"),
                TestPaths.Real("cal", TestPaths.ProductOfVersion29, "data", "s1a-aux-cal.xml"),
            ];
            return files
                .OrderBy(file => new FileInfo(file).Length)
                .Take(TrialLength.Rounds(quick: 2, full: files.Length))
                .Select(file => new object[] { Path.GetRelativePath(TestPaths.Real(), file) });
        }
    }

    [TheoryWith(Needs.Shared)]
    [MemberData(nameof(Files))]
    public void Published_file_round_trips_and_an_edit_changes_only_its_number(string file)
    {
        byte[] xml = File.ReadAllBytes(TestPaths.Real(file));
        XElement original = XElement.Load(new MemoryStream(xml));
        string schema = FindSchema(TestPaths.Real(file), original.Name.LocalName);
        var binding = new CompiledBinding(schema);
        dynamic document = binding.Parse(xml);
        Assert.Empty(document.Findings);
        Assert.True(xml.AsSpan().SequenceEqual((byte[])CompiledBinding.Save(document)));

        var rebuilt = XDocument.Load(new MemoryStream((byte[])CompiledBinding.SaveCopyAsNewDocument(document)));
        rebuilt.Validate(new LocalSchemaLoader(schema).Set, null);
        Assert.Equal(Normalise(original), Normalise(rebuilt.Root));

        List<Action<double>> setters = [.. FindNumberSetters((object)document.Root)];
        string before = Encoding.UTF8.GetString(xml);
        int editCount = TrialLength.Rounds(quick: 3, full: 8);
        foreach (Action<double> set in new Random(1).GetItems(setters.ToArray(), editCount).Distinct())
        {
            set(4321.5);
            string after = Encoding.UTF8.GetString((byte[])CompiledBinding.Save(document, Examples.AllowingErrors));
            (string old, string current) = LineDiff.TrimCommonEnds(before, after);
            Assert.Matches("^[-+.0-9eE]+$", old + current);
            before = after;
        }
    }

    // The SLC product in the test data has no schemas of its own, so all Level-1 files use those of one product.
    private static string FindSchema(string file, string root) =>
        root is "product" or "calibration" or "noise"
            ? TestPaths.Real("level1", TestPaths.Image2021, "support", $"s1-level-1-{root}.xsd")
            : Directory.GetFiles(Path.Join(Path.GetDirectoryName(file), "..", "support"), "*aux*.xsd").Single();

    /// <summary>Describes each element in one line, with its values in a form that does not depend on their spelling.</summary>
    private static string[] Normalise(XElement root) =>
        [
            .. root.DescendantsAndSelf()
                .Select(element =>
                    string.Join(
                        ' ',
                        element
                            .Attributes()
                            .Where(attribute => !attribute.IsNamespaceDeclaration && attribute.Name.Namespace == XNamespace.None)
                            .Select(attribute => $"{attribute.Name}={Normalise(attribute.Value)}")
                            .Order(StringComparer.Ordinal)
                            .Prepend(element.Name.LocalName)
                            .Concat(
                                element.HasElements
                                    ? []
                                    : element.Value.Split((char[])null, StringSplitOptions.RemoveEmptyEntries).Select(Normalise)
                            )
                    )
                ),
        ];

    private static string Normalise(string word)
    {
        const string TimeFormat = "yyyy-MM-dd'T'HH:mm:ss.FFFFFF";
        if (word is "true" or "false")
        {
            return word == "true" ? "1" : "0";
        }

        if (double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
        {
            return MessageText.FormatNumber(number);
        }

        bool isTime = DateTime.TryParseExact(word, TimeFormat, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateTime time);
        return isTime ? $"{time.Ticks}" : word;
    }

    /// <summary>Lists an action for each number in a model, which overwrites that number. An array contributes its last value.</summary>
    private static IEnumerable<Action<double>> FindNumberSetters(object model) =>
        model switch
        {
            double[] { Length: > 0 } values => [value => values[^1] = value],
            IList list and not Array => list.Cast<object>().SelectMany(FindNumberSetters),
            { } bound when bound.GetType().Namespace == "Bound" => bound
                .GetType()
                .GetProperties()
                .Where(property => property.CanWrite)
                .SelectMany(property =>
                    property.GetValue(bound) is (double or decimal or int or short) and var old
                        ? [value => property.SetValue(bound, Convert.ChangeType(value, old.GetType(), CultureInfo.InvariantCulture))]
                        : FindNumberSetters(property.GetValue(bound))
                ),
            _ => [],
        };
}
