using System.Formats.Tar;
using System.IO.Compression;

namespace AuxCalBinding.Tests;

/// <summary>Packs files with the BCL, as other tools would.</summary>
internal static class Archives
{
    public static IEnumerable<(string Name, byte[] Bytes)> FilesOf(string product, string prefix = null) =>
        Directory
            .GetFiles(product, "*", SearchOption.AllDirectories)
            .Order(StringComparer.Ordinal)
            .Select(file =>
                (
                    (prefix ?? Path.GetFileName(product) + "/") + Path.GetRelativePath(product, file).Replace('\\', '/'),
                    File.ReadAllBytes(file)
                )
            );

    public static byte[] Zip(IEnumerable<(string Name, byte[] Bytes)> files, CompressionLevel level = CompressionLevel.Fastest) =>
        Written(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach ((string name, byte[] bytes) in files)
            {
                using Stream entry = zip.CreateEntry(name, level).Open();
                entry.Write(bytes);
            }
        });

    public static byte[] Tgz(IEnumerable<(string Name, byte[] Bytes)> files) =>
        Written(stream =>
        {
            using var tar = new TarWriter(new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true));
            foreach ((string name, byte[] bytes) in files)
            {
                tar.WriteEntry(new GnuTarEntry(TarEntryType.RegularFile, name) { DataStream = new MemoryStream(bytes) });
            }
        });
}
