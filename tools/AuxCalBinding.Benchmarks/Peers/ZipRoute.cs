using System.IO.Compression;

namespace AuxCalBinding.Benchmarks.Peers;

/// <summary>The usual way to read a zipped product in .NET: ZipArchive, then XmlSerializer. It checks neither the CRC nor the MD5.</summary>
internal static class ZipRoute
{
    public static List<double[]> Read(string path)
    {
        using ZipArchive archive = ZipFile.OpenRead(path);
        using Stream data = OpenDataFile(archive);
        return SerializerRoute.Read(data);
    }

    public static Stream OpenDataFile(ZipArchive archive) =>
        archive.Entries.First(entry => entry.FullName.EndsWith("-aux-cal.xml", StringComparison.Ordinal)).Open();
}
