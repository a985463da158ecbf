using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Xml.Linq;
using AuxCalBinding.Formats;

namespace AuxCalBinding.Tests.Runtime.FileSystem;

/// <summary>
/// Makes random writes in random folders, while system calls fail at random. A write must either fail and change nothing, or change
/// only its target and leave packages that the BCL alone can verify.
/// </summary>
public sealed class RandomWriteTests : FileTestBase
{
    private const int WritesPerTree = 12;

    private enum WriteResult
    {
        Written,
        Refused,
        FailedByInjectedError,
    }

    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, TrialLength.Rounds(quick: 1, full: 4))];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Random_write_changes_only_its_target_or_nothing(int seed)
    {
        var random = new Random(seed);
        List<WriteResult> results = [];
        int treeCount = TrialLength.Rounds(quick: 2, full: 6);
        for (int round = 0; round < treeCount; round++)
        {
            using var folder = new TempFolder();
            var tree = new RandomTree(folder, random, [ProductA, ProductB]);
            for (int write = 0; write < WritesPerTree; write++)
            {
                results.Add(WriteAndVerify(folder, tree, random, uniqueValue: 2000.5 + results.Count));
            }
        }

        // The trial proves little unless each kind of result occurs.
        int minCount = TrialLength.IsFull ? 3 : 1;
        Assert.All(Enum.GetValues<WriteResult>(), kind => Assert.InRange(results.Count(result => result == kind), minCount, results.Count));
    }

    private static WriteResult WriteAndVerify(TempFolder folder, RandomTree tree, Random random, double uniqueValue)
    {
        TreePath target = tree.Pick([.. tree.Paths]);
        TreePath source = target.CanLoad && random.Next(2) == 0 ? target : tree.Pick([.. tree.Paths.Where(path => path.CanLoad)]);
        string from = folder[source.Path];
        string to = folder[target.Path];

        // An earlier write may have replaced the source with a table or a picture.
        AuxCalDocument document = AuxCalChecker.Check(from).Count == 0 ? XmlOrJsonLoader.Load(from, ReadLimits.Default) : Examples.Clean();
        document.FirstRecord().NoiseCalibrationFactor = uniqueValue;
        string valueText = uniqueValue.ToString(System.Globalization.CultureInfo.InvariantCulture);
        (string operation, Action write) = tree.Pick<(string, Action)>(
            ("save", () => document.Save(to)),
            ("save", () => document.Save(to)),
            ("set", () => ThrowIfFailed(Run("set", from, $"noiseCalibrationFactor={valueText}", "-o", to))),
            ("json", () => AuxCalJson.Save(document, to)),
            ("csv", () => AuxCalCsv.Save(document, to)),
            ("plot", () => ThrowIfFailed(Run("plot", from, "-o", to))),
            ("pack", () => Pack(document, Path.GetDirectoryName(to), zip: random.Next(2) == 0))
        );

        SortedDictionary<string, string> before = folder.Snapshot();
        Dictionary<string, byte[]> oldFiles = ReadFilesAndArchiveMembers(folder);
        var injected = new SystemCallFailure(step: random.Next(150), choice: random.Next(1000), statCallsPerStep: 10);
        Exception exception = null;
        bool wasErrorInjected;
        if (OperatingSystem.IsLinux())
        {
            exception = injected.Run(write);
            wasErrorInjected = injected.FailedCall is not null;
        }
        else
        {
            wasErrorInjected = RunWithFullDiskAt(random.Next(12), () => exception = Xunit.Record.Exception(write));
        }

        string context = $"{operation} {source.Path} to {target.Path}: {injected}: {exception}";
        Assert.True(exception is null ? !injected.MustFailTheWrite : exception is IOException or UnauthorizedAccessException, context);
        foreach (
            string hidden in folder.Snapshot().Keys.Where(name => injected.MayLeaveHiddenFiles && SystemCallFailureTests.IsHidden(name))
        )
        {
            File.Delete(folder[hidden]);
        }

        if (exception is not null)
        {
            Assert.True(before.SequenceEqual(folder.Snapshot()), context);
            return wasErrorInjected ? WriteResult.FailedByInjectedError : WriteResult.Refused;
        }

        Dictionary<string, byte[]> newFiles = ReadFilesAndArchiveMembers(folder);
        string[] changed = [.. newFiles.Keys.Where(IsNewOrChanged)];
        bool isNothingDeleted = oldFiles.Keys.All(newFiles.ContainsKey) && before.Keys.All(folder.Snapshot().ContainsKey);
        Assert.True(isNothingDeleted, context);
        Assert.True(changed.All(IsInScope), context);

        // At most a data file and its manifest are replaced, and never a file of the user.
        Assert.True(changed.Count(oldFiles.ContainsKey) <= 2, context);
        Assert.False(changed.Any(name => oldFiles.GetValueOrDefault(name).AsSpan().SequenceEqual(RandomTree.UserContent)), context);

        bool isValueWritten = changed.Any(name => Encoding.UTF8.GetString(newFiles[name]).Contains(valueText, StringComparison.Ordinal));
        Assert.True(isValueWritten || operation is "csv" or "plot", context);
        Assert.All(newFiles.Keys.Where(name => name.EndsWith("/manifest.safe", StringComparison.Ordinal)), manifest =>
            AssertPackageIsConsistent(newFiles, manifest)
        );
        return WriteResult.Written;

        bool IsNewOrChanged(string name) => !oldFiles.TryGetValue(name, out byte[] bytes) || !bytes.SequenceEqual(newFiles[name]);

        bool IsInScope(string name) =>
            operation == "pack"
                ? name.Contains(ProductA, StringComparison.Ordinal)
                : (name + "/").StartsWith(target.Scope + "/", StringComparison.Ordinal);
    }

    private static void Pack(AuxCalDocument document, string folder, bool zip) =>
        AuxCalPackage.Write(document, Examples.Identity, folder, new PackageOptions { Overwrite = true, Zip = zip });

    /// <summary>Turns the failure of a command into an exception, so that commands and library calls can be checked alike.</summary>
    private static void ThrowIfFailed(ProcessResult outcome)
    {
        if (outcome.Code != 0)
        {
            bool isBug = outcome.Error.Contains("internal error", StringComparison.Ordinal);
            throw isBug ? new InvalidOperationException(outcome.Error) : new IOException(outcome.Error);
        }
    }

    private static Dictionary<string, byte[]> ReadFilesAndArchiveMembers(TempFolder folder) =>
        folder
            .Snapshot()
            .Where(entry => entry.Value != "folder" && !entry.Value.StartsWith("link", StringComparison.Ordinal))
            .SelectMany(entry => Archives.Unpack(entry.Key, File.ReadAllBytes(folder[entry.Key])))
            .ToDictionary();

    /// <summary>Asserts that a manifest states the size and checksum of its data file, and that its XSDs are still XSDs.</summary>
    [SuppressMessage("Security", "CA5351", Justification = "The format prescribes MD5.")]
    private static void AssertPackageIsConsistent(Dictionary<string, byte[]> files, string manifest)
    {
        XElement root = XElement.Load(new MemoryStream(files[manifest]));
        XElement byteStream = root.Descendants("byteStream").Single();
        byte[] data = ReadReferencedFile(byteStream.Element("fileLocation"));
        Assert.Equal(data.Length, (int)byteStream.Attribute("size"));
        Assert.Equal(Convert.ToHexStringLower(MD5.HashData(data)), byteStream.Element("checksum").Value);
        Assert.Equal("auxiliaryCalibration", XElement.Load(new MemoryStream(data)).Name);
        Assert.All(root.Descendants("metadataReference"), reference =>
            Assert.Equal("schema", XElement.Load(new MemoryStream(ReadReferencedFile(reference))).Name.LocalName)
        );

        byte[] ReadReferencedFile(XElement reference) =>
            files[manifest[..^"manifest.safe".Length] + reference.Attribute("href").Value["./".Length..]];
    }
}
