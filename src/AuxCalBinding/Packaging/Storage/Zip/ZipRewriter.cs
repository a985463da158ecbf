using System.IO.Compression;
using System.IO.Hashing;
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
        ZipDirectory original,
        Dictionary<int, ReadOnlyMemory<byte>> replaced,
        IEnumerable<PackageFile> added,
        Stream output
    )
    {
        // BinaryWriter flushes whenever it is asked for its stream, so the position is taken from the buffer itself.
        var buffer = new BufferedStream(output, BufferSize);
        using var zip = new BinaryWriter(buffer, Encoding.UTF8, leaveOpen: true);
        Copy(original.Preamble());
        List<ZipRecord> records = [.. original.Records];
        foreach ((int index, ZipRecord record) in original.Records.Index().OrderBy(entry => entry.Item.Offset))
        {
            records[index] = record with { Offset = buffer.Position };
            if (replaced.TryGetValue(index, out ReadOnlyMemory<byte> content))
            {
                records[index] = WriteEntry(records[index], original.LocalExtrasOf(record), content.Span, zip);
            }
            else
            {
                Copy(original.BytesOf(record));
            }
        }

        foreach (PackageFile file in added)
        {
            records.Add(WriteEntry(ZipRecord.Named(file.Name) with { Offset = buffer.Position }, [], file.Content.Span, zip));
        }

        original.WriteSuccessor(records, zip);

        void Copy(IEnumerable<ReadOnlyMemory<byte>> chunks)
        {
            foreach (ReadOnlyMemory<byte> chunk in chunks)
            {
                zip.Write(chunk.Span);
            }
        }
    }

    private static ZipRecord WriteEntry(ZipRecord original, IEnumerable<ZipExtra> localExtras, ReadOnlySpan<byte> content, BinaryWriter zip)
    {
        bool isStored = original.Method == ZipRecord.Stored || content.IsEmpty;
        ReadOnlySpan<byte> compressed = isStored ? content : Deflate(content);
        (DateTime dosTime, DateTime? utcTime) = ZipTimes.After(original, DateTime.UtcNow);
        ZipRecord record = original with
        {
            Needs = ZipRecord.PlainVersion,
            Flags = (ushort)(original.Flags & ZipRecord.Utf8Flag),
            Method = isStored ? ZipRecord.Stored : ZipRecord.Deflated,
            DosTime = ZipTimes.ToDos(dosTime),
            Crc = Crc32.HashToUInt32(content),
            Length = content.Length,
            PackedLength = compressed.Length,
            Extras = ZipTimes.Renew(original.Extras, utcTime),
        };
        record.WriteLocal(zip, ZipTimes.Renew(localExtras, utcTime));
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
