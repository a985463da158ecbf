using System.Globalization;
using System.IO.Compression;
using System.Text;

namespace AuxCalBinding.Fuzz;

/// <summary>The inputs that mutations start from.</summary>
internal static class Corpus
{
    private static readonly Dictionary<InputKind, byte[][]> Inputs = Build();

    public static byte[][] Of(InputKind kind) => Inputs[kind];

    private static Dictionary<InputKind, byte[][]> Build()
    {
        string[] formats = ["+0.000e+00;-0.000e+00", "0.000E+000", "F3", "F7", "R"];
        byte[][] longArrays = Array.ConvertAll(formats, WithLongArray);
        AuxCalDocument older = AuxCalDocument.Parse(Read("clean.xml"));
        older.Calibration.CalibrationParamsList.ForEach(record => record.ElevationAntennaPattern.ValuesDb = [-3.5, 0, -3]);
        older = new AuxCalDocument(older.Calibration);

        Dictionary<InputKind, byte[][]> inputs = new()
        {
            [InputKind.Xml] =
            [
                .. typeof(Corpus)
                    .Assembly.GetManifestResourceNames()
                    .Where(name => !name.Contains('/'))
                    .Order(StringComparer.Ordinal)
                    .Select(Read),
                .. Enumerable.Repeat(longArrays, 5).SelectMany(all => all),
                Promises.Written(stream => older.Save(stream)),
            ],
            [InputKind.Json] =
            [
                .. new[] { AuxCalDocument.Parse(Read("units.xml")), AuxCalDocument.Parse(Read("nan-at-ends.xml")), older }.Select(
                    document => Promises.Written(stream => AuxCalJson.Save(document, stream))
                ),
            ],
        };
        AddPackages(inputs);
        return inputs;
    }

    private static byte[] Read(string name) =>
        Promises.Written(stream => typeof(Corpus).Assembly.GetManifestResourceStream(name)!.CopyTo(stream));

    // Long enough for the vector paths.
    private static byte[] WithLongArray(string format)
    {
        IEnumerable<string> words = Enumerable
            .Range(0, 101)
            .Select(index => (Math.Sin(index) * 150).ToString(format, CultureInfo.InvariantCulture));
        return Encoding.UTF8.GetBytes(
            Encoding
                .UTF8.GetString(Read("clean.xml"))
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
            string product = AuxCalPackage.Write(AuxCalDocument.Parse(Read("clean.xml")), manifest, folder.FullName);
            string[] archives = [.. ((string[])["p.zip", "p.tgz", "p.tar"]).Select(name => Path.Join(folder.FullName, name))];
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

    /// <summary>A zip of a sound data file and the given manifest.</summary>
    public static byte[] ZipWith(byte[] manifest) =>
        Promises.Written(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach (
                (string name, byte[] content) in ((string, byte[])[])
                    [("manifest.safe", manifest), ("data/s1b-aux-cal.xml", Read("clean.xml"))]
            )
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        });
}
