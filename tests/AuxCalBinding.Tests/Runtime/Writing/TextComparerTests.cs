using AuxCalBinding.Fuzz.Bindings;
using AuxCalBinding.Fuzz.Bound;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Reading;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Writing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Tests.Runtime.Writing;

/// <summary>The comparer only saves time: switching it off changes no byte and no finding.</summary>
public class TextComparerTests
{
    private static readonly int Seeds = TrialLength.Rounds(quick: 60, full: 3000);

    [Fact]
    public void Edited_file_with_many_plain_objects_saves_the_same_without_the_comparer() =>
        AssertSameWithoutComparer<Fuzz.Plain.Site>(random => Encoding.UTF8.GetBytes(RandomMoveTests.CreateRandomXml(random, "m")));

    [Fact]
    public void Edited_file_with_every_construct_saves_the_same_without_the_comparer() =>
        AssertSameWithoutComparer<Campaign>(CampaignFuzzer.PickFile);

    private static void AssertSameWithoutComparer<T>(Func<Random, byte[]> createFile)
        where T : class, IDocumentRoot<T> => Assert.All(Enumerable.Range(0, Seeds), seed =>
        {
            var random = new Random(seed);
            T root = T.Binding.Create();
            var reader = new DocumentReader(SourceText.Decode(createFile(random)), ReadLimits.Default, new DiagnosticLog());
            LoadedDocument loaded = reader.Read(T.ElementName, T.Binding, root);
            for (int step = random.Next(4); step > 0; step--)
            {
                RandomModelEditor.Edit(root, BoundDocument<T>.Parse(createFile(random)).Root, random);
            }

            Assert.Equal(Save(root, loaded, usesComparer: false), Save(root, loaded, usesComparer: true));
        });

    private static string Save<T>(T root, LoadedDocument loaded, bool usesComparer)
        where T : class, IDocumentRoot<T>
    {
        var diagnostics = new DiagnosticLog();
        using ByteBuffer output = DocumentWriter.Write(T.ElementName, T.Binding, root, loaded, diagnostics, usesComparer);
        return Encoding.UTF8.GetString(output.Written) + string.Concat(diagnostics.ToFindings(path: null, text: []));
    }
}
