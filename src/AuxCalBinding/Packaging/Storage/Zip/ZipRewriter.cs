using System.IO.Compression;
using System.Text;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>
/// Writes a copy of a zip in which some files are replaced or added. Every other entry is copied as its stored bytes, so it keeps its
/// compression method, password, times and attributes. ZipArchive would compress such an entry again, or would corrupt it if the zip was
/// originally written to a pipe.
/// </summary>
internal static class ZipRewriter
{
    private const int BufferSize = 1 << 16;

    /// <param name="original">The central directory of the original zip.</param>
    /// <param name="replaced">The new contents, by the index of their entry in the central directory.</param>
    /// <param name="added">Files to put at the end.</param>
    /// <param name="output">Receives the new zip, and stays open.</param>
    public static void Write(
        ZipCentralDirectory original,
        Dictionary<int, ReadOnlyMemory<byte>> replaced,
        IEnumerable<PackageFile> added,
        Stream output
    )
    {
        // BinaryWriter flushes whenever it is asked for its stream, so the position is taken from the buffer itself.
        var buffer = new BufferedStream(output, BufferSize);
        using var zip = new BinaryWriter(buffer, Encoding.UTF8, leaveOpen: true);
        Copy(original.ReadPreamble());
        List<ZipEntryRecord> records = [.. original.Records];
        foreach ((int index, ZipEntryRecord record) in original.Records.Index().OrderBy(entry => entry.Item.Offset))
        {
            records[index] = record with { Offset = buffer.Position };
            if (replaced.TryGetValue(index, out ReadOnlyMemory<byte> content))
            {
                records[index] = WriteEntry(records[index], original.ReadLocalExtraFields(record), content.Span, zip);
            }
            else
            {
                Copy(original.ReadStoredBytes(record));
            }
        }

        foreach (PackageFile file in added)
        {
            records.Add(WriteEntry(ZipEntryRecord.Create(file.Name) with { Offset = buffer.Position }, [], file.Content.Span, zip));
        }

        original.WriteUpdatedDirectory(records, zip);

        void Copy(IEnumerable<ReadOnlyMemory<byte>> chunks)
        {
            foreach (ReadOnlyMemory<byte> chunk in chunks)
            {
                zip.Write(chunk.Span);
            }
        }
    }

    private static ZipEntryRecord WriteEntry(
        ZipEntryRecord original,
        IEnumerable<ZipExtraField> localExtras,
        ReadOnlySpan<byte> content,
        BinaryWriter zip
    )
    {
        bool isStored = original.Method == ZipEntryRecord.Stored || content.IsEmpty;
        ReadOnlySpan<byte> compressed = isStored ? content : Deflate(content);
        (DateTime dosTime, DateTime? utcTime) = ZipTimestamps.GetTimesForReplacement(original, DateTime.UtcNow);
        ZipEntryRecord record = original with
        {
            VersionNeeded = ZipEntryRecord.DefaultVersion,
            Flags = (ushort)(original.Flags & ZipEntryRecord.Utf8Flag),
            Method = isStored ? ZipEntryRecord.Stored : ZipEntryRecord.Deflated,
            DosTime = ZipTimestamps.ToDos(dosTime),
            Crc = ArchiveCrc.Compute(content),
            Length = content.Length,
            CompressedLength = compressed.Length,
            ExtraFields = ZipTimestamps.ReplaceTimeFields(original.ExtraFields, utcTime),
        };
        record.WriteLocalHeader(zip, ZipTimestamps.ReplaceTimeFields(localExtras, utcTime));
        zip.Write(compressed);
        return record;
    }

    private static byte[] Deflate(ReadOnlySpan<byte> content)
    {
        var compressed = new MemoryStream();
        using (var deflate = new DeflateStream(compressed, CompressionLevel.Optimal))
        {
            deflate.Write(content);
        }

        return compressed.ToArray();
    }
}
