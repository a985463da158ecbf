using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace AuxCalBinding.Fuzz;

/// <summary>The AUX_CAL inputs that the fuzzer starts from: XML, JSON, archives and a manifest.</summary>
internal static class Corpus
{
    private static readonly Dictionary<InputKind, byte[][]> Inputs = Build();

    public static byte[][] GetInputs(InputKind kind) => Inputs[kind];

    private static Dictionary<InputKind, byte[][]> Build()
    {
        string[] numberFormats = ["+0.000e+00;-0.000e+00", "0.000E+000", "F3", "F7", "R"];
        byte[][] longArrays = Array.ConvertAll(numberFormats, BuildXmlWithLongArray);
        AuxCalDocument version29 = AuxCalDocument.Parse(ReadResource("clean.xml"));
        version29.Calibration.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.ValuesDb = [-3.5, 0, -3]);
        version29 = new AuxCalDocument(version29.Calibration);

        Dictionary<InputKind, byte[][]> inputs = new()
        {
            [InputKind.Xml] =
            [
                // The XML test cases are embedded without a folder. The resources in Schema/ belong to another schema.
                .. typeof(Corpus)
                    .Assembly.GetManifestResourceNames()
                    .Where(name => !name.Contains('/'))
                    .Order(StringComparer.Ordinal)
                    .Select(ReadResource),
                .. Enumerable.Repeat(longArrays, 5).SelectMany(all => all),
                AuxCalChecks.CaptureBytes(stream => version29.Save(stream)),
            ],
            [InputKind.Json] =
            [
                ToJson(AuxCalDocument.Parse(ReadResource("units.xml"))),
                ToJson(AuxCalDocument.Parse(ReadResource("nan-at-ends.xml"))),
                ToJson(version29),
            ],
        };
        AddPackages(inputs);
        return inputs;
    }

    private static byte[] ToJson(AuxCalDocument document) => AuxCalChecks.CaptureBytes(stream => AuxCalJson.Save(document, stream));

    private static byte[] ReadResource(string name) =>
        AuxCalChecks.CaptureBytes(stream => typeof(Corpus).Assembly.GetManifestResourceStream(name)!.CopyTo(stream));

    // The array is long enough for the number parser to use its SIMD code.
    private static byte[] BuildXmlWithLongArray(string format)
    {
        IEnumerable<string> words = Enumerable
            .Range(0, 101)
            .Select(index => (Math.Sin(index) * 150).ToString(format, CultureInfo.InvariantCulture));
        return Encoding.UTF8.GetBytes(
            Encoding
                .UTF8.GetString(ReadResource("clean.xml"))
                .Replace("\"5\">-21.500 -6.250 0.000 -6.125 -22.750", $"\"101\">{string.Join(' ', words)}", StringComparison.Ordinal)
        );
    }

    private static void AddPackages(Dictionary<InputKind, byte[][]> inputs)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("auxcal-fuzz");
        try
        {
            var manifest = new AuxCalManifest
            {
                Mission = Mission.S1B,
                Validity = DateTime.UnixEpoch,
                Generation = DateTime.UnixEpoch,
                ConfigurationId = 1,
                ChangeDescription = "a < b",
            };
            string product = AuxCalPackage.Write(AuxCalDocument.Parse(ReadResource("clean.xml")), manifest, folder.FullName);
            string[] archives = [.. ((string[])["p.zip", "p.tgz", "p.tar"]).Select(name => Path.Join(folder.FullName, name))];

            // The XSDs are emptied, so that most mutations of an archive hit its headers, its manifest or its data.
            Array.ForEach(Directory.GetFiles(Path.Join(product, "support")), xsd => File.WriteAllText(xsd, ""));
            Array.ForEach(archives, archive => AuxCalDocument.Load(product).Save(archive));
            inputs[InputKind.Archive] = Array.ConvertAll(archives, File.ReadAllBytes);
            inputs[InputKind.Manifest] = [File.ReadAllBytes(Path.Join(product, "manifest.safe"))];
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Builds a zip with the given manifest and a valid data file.</summary>
    public static byte[] BuildZipWithManifest(byte[] manifest) =>
        AuxCalChecks.CaptureBytes(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            (string, byte[])[] files = [("manifest.safe", manifest), ("data/s1b-aux-cal.xml", ReadResource("clean.xml"))];
            foreach ((string name, byte[] content) in files)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        });
}
