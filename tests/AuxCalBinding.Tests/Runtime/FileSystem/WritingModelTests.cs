using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Xml.Linq;
using AuxCalBinding.Formats;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>Either a call fails and the tree is as before, or only its target changes and the BCL alone accepts the result.</summary>
public sealed class WritingModelTests : FileTests
{
    private const int TreesPerSeed = 6;
    private const int CallsPerTree = 12;

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_write_changes_its_target_or_nothing(int seed)
    {
        var random = new Random(seed);
        List<string> outcomes = [];
        for (int round = 0; round < TreesPerSeed; round++)
        {
            using var folder = new TempFolder();
            var tree = new RandomTree(folder, random, [A, B]);
            for (int call = 0; call < CallsPerTree; call++)
            {
                outcomes.Add(TryOne(folder, tree, random, noise: 2000.5 + outcomes.Count));
            }
        }

        Assert.All(["written", "refused", "failed"], kind => Assert.InRange(outcomes.Count(outcome => outcome == kind), 3, outcomes.Count));
    }

    private static string TryOne(TempFolder folder, RandomTree tree, Random random, double noise)
    {
        CallSite target = tree.Pick([.. tree.Sites]);
        CallSite source = target.Loads && random.Next(2) == 0 ? target : tree.Pick([.. tree.Sites.Where(site => site.Loads)]);
        (string from, string to) = (folder[source.Path], folder[target.Path]);

        // An earlier call may have put a table or a picture in the source's place.
        AuxCalDocument document = AuxCalChecker.Check(from).Count == 0 ? AnyForm.Load(from, ReadLimits.Default) : Examples.Clean();
        document.First().NoiseCalibrationFactor = noise;
        string number = noise.ToString(System.Globalization.CultureInfo.InvariantCulture);
        (string name, Action write) = tree.Pick<(string, Action)>(
            ("save", () => document.Save(to)),
            ("save", () => document.Save(to)),
            ("set", () => Throwing(Run("set", from, $"noiseCalibrationFactor={number}", "-o", to))),
            ("json", () => AuxCalJson.Save(document, to)),
            ("csv", () => AuxCalCsv.Save(document, to)),
            ("plot", () => Throwing(Run("plot", from, "-o", to))),
            ("pack", () =>
                AuxCalPackage.Write(
                    document,
                    Examples.Identity,
                    Path.GetDirectoryName(to),
                    new PackageOptions { Overwrite = true, Zip = random.Next(2) == 0 }
                )
            )
        );

        SortedDictionary<string, string> before = folder.Snapshot();
        Dictionary<string, byte[]> old = Leaves(folder);
        var fault = new SystemFault(random.Next(150), random.Next(1000), looksPerStep: 10);
        Exception refusal = OperatingSystem.IsLinux() ? fault.During(write) : null;
        bool wasFailed = OperatingSystem.IsLinux()
            ? fault.Call is not null
            : FailingStep(random.Next(12), () => refusal = Xunit.Record.Exception(write));
        string story = $"{name} {source.Path} to {target.Path}: {fault}: {refusal}";
        Assert.True(refusal is null ? !fault.MustFail : refusal is IOException or UnauthorizedAccessException, story);
        foreach (string left in folder.Snapshot().Keys.Where(entry => fault.MayLeaveHiddenFiles && SystemFailureTests.IsHidden(entry)))
        {
            File.Delete(folder[left]);
        }

        if (refusal is not null)
        {
            Assert.True(before.SequenceEqual(folder.Snapshot()), story);
            return wasFailed ? "failed" : "refused";
        }

        Dictionary<string, byte[]> current = Leaves(folder);
        string[] changed = [.. current.Keys.Where(leaf => !old.TryGetValue(leaf, out byte[] bytes) || !bytes.SequenceEqual(current[leaf]))];
        Assert.True(old.Keys.All(current.ContainsKey) && before.Keys.All(folder.Snapshot().ContainsKey), story);
        Assert.True(
            changed.All(leaf =>
                name == "pack"
                    ? leaf.Contains(A, StringComparison.Ordinal)
                    : (leaf + "/").StartsWith(target.Scope + "/", StringComparison.Ordinal)
            ),
            story
        );
        Assert.True(
            changed.Count(old.ContainsKey) <= 2 && !changed.Any(leaf => old.GetValueOrDefault(leaf).AsSpan().SequenceEqual("mine"u8)),
            story
        );
        Assert.True(
            name is "csv" or "plot"
                || changed.Any(leaf => Encoding.UTF8.GetString(current[leaf]).Contains(number, StringComparison.Ordinal)),
            story
        );
        Assert.All(current.Keys.Where(leaf => leaf.EndsWith("/manifest.safe", StringComparison.Ordinal)), manifest =>
            AssertWhole(current, manifest)
        );
        return "written";
    }

    private static void Throwing(Outcome outcome) =>
        _ =
            outcome.Code == 0 ? 0
            : outcome.Error.Contains("internal error", StringComparison.Ordinal) ? throw new InvalidOperationException(outcome.Error)
            : throw new IOException(outcome.Error);

    private static Dictionary<string, byte[]> Leaves(TempFolder folder) =>
        folder
            .Snapshot()
            .Where(entry => entry.Value != "folder" && !entry.Value.StartsWith("link", StringComparison.Ordinal))
            .SelectMany(entry => Archives.Unpack(entry.Key, File.ReadAllBytes(folder[entry.Key])))
            .ToDictionary();

    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
    private static void AssertWhole(Dictionary<string, byte[]> leaves, string manifest)
    {
        XElement root = XElement.Load(new MemoryStream(leaves[manifest]));
        XElement stream = root.Descendants("byteStream").Single();
        byte[] data = Linked(stream.Element("fileLocation"));
        Assert.Equal(
            (data.Length, Convert.ToHexStringLower(MD5.HashData(data))),
            ((int)stream.Attribute("size"), stream.Element("checksum").Value)
        );
        Assert.Equal("auxiliaryCalibration", XElement.Load(new MemoryStream(data)).Name);
        Assert.All(root.Descendants("metadataReference"), link =>
            Assert.Equal("schema", XElement.Load(new MemoryStream(Linked(link))).Name.LocalName)
        );

        byte[] Linked(XElement link) => leaves[manifest[..^"manifest.safe".Length] + link.Attribute("href").Value[2..]];
    }
}
