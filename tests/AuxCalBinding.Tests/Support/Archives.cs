using System.Formats.Tar;
using System.IO.Compression;

namespace AuxCalBinding.Tests.Support;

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
        CaptureBytes(stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach ((string name, byte[] bytes) in files)
            {
                using Stream entry = zip.CreateEntry(name, level).Open();
                entry.Write(bytes);
            }
        });

    /// <summary>A zip as it is written to a pipe, with each entry's sizes after its data.</summary>
    public static byte[] StreamedZip(IEnumerable<(string Name, byte[] Bytes)> files) =>
        Gunzip(
            CaptureBytes(stream =>
            {
                using var zip = new ZipArchive(
                    new GZipStream(stream, CompressionLevel.NoCompression, leaveOpen: true),
                    ZipArchiveMode.Create
                );
                foreach ((string name, byte[] bytes) in files)
                {
                    using Stream entry = zip.CreateEntry(name).Open();
                    entry.Write(bytes);
                }
            })
        );

    public static byte[] Tgz(IEnumerable<(string Name, byte[] Bytes)> files) => Gzip(Tar(files));

    public static byte[] Tar(IEnumerable<(string Name, byte[] Bytes)> files, TarEntryFormat format = TarEntryFormat.Gnu) =>
        CaptureBytes(stream =>
        {
            using var tar = new TarWriter(stream, leaveOpen: true);
            foreach ((string name, byte[] bytes) in files)
            {
                TarEntry entry = format switch
                {
                    TarEntryFormat.Gnu => new GnuTarEntry(TarEntryType.RegularFile, name),
                    TarEntryFormat.Pax => new PaxTarEntry(TarEntryType.RegularFile, name),
                    _ => new UstarTarEntry(TarEntryType.RegularFile, name),
                };
                entry.DataStream = new MemoryStream(bytes);
                tar.WriteEntry(entry);
            }
        });

    public static byte[] Gzip(byte[] bytes) =>
        CaptureBytes(stream =>
        {
            using var gzip = new GZipStream(stream, CompressionLevel.Fastest, leaveOpen: true);
            gzip.Write(bytes);
        });

    /// <summary>Reads a file with the BCL alone. An archive gives the files in it, through any further archives.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> Unpack(string name, byte[] bytes) =>
        bytes is [(byte)'P', (byte)'K', ..] ? Unzip(bytes).SelectMany(entry => Unpack($"{name}/{entry.Name}", entry.Bytes))
        : bytes is [0x1F, 0x8B, ..] ? Unpack(name, Gunzip(bytes))
        : bytes.Length > 512 && bytes.AsSpan(257).StartsWith("ustar"u8)
            ? Untar(bytes).SelectMany(entry => Unpack($"{name}/{entry.Name}", entry.Bytes))
        : [(name, bytes)];

    private static byte[] Gunzip(byte[] bytes) => CaptureBytes(new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress).CopyTo);

    private static IEnumerable<(string Name, byte[] Bytes)> Unzip(byte[] bytes)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        foreach (ZipArchiveEntry entry in zip.Entries.Where(entry => !entry.FullName.EndsWith('/')))
        {
            byte[] content = CaptureBytes(entry.Open().CopyTo);
            Assert.Equal(entry.Crc32, System.IO.Hashing.Crc32.HashToUInt32(content));
            yield return (entry.FullName, content);
        }
    }

    private static IEnumerable<(string Name, byte[] Bytes)> Untar(byte[] bytes)
    {
        using var tar = new TarReader(new MemoryStream(bytes));
        while (tar.GetNextEntry() is { } entry)
        {
            if (entry.DataStream is not null)
            {
                yield return (entry.Name, CaptureBytes(entry.DataStream.CopyTo));
            }
        }
    }
}
