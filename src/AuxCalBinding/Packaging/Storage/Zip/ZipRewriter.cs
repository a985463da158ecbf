using System.IO.Compression;
using System.IO.Hashing;
using System.Text;

namespace AuxCalBinding.Packaging.Storage.Zip;

/// <summary>
/// Writes a zip afresh with some new contents. Every other entry is copied as stored bytes, so it keeps its method, password,
/// times and attributes; ZipArchive would compress it again, or break it if it was written to a pipe.
/// </summary>
internal static class ZipRewriter
{
    private const int BufferSize = 1 << 16;

    /// <param name="old">The zip.</param>
    /// <param name="replaced">New contents, by the position of their entry.</param>
    /// <param name="added">Files to put at the end.</param>
    /// <param name="output">Receives the new zip, and stays open.</param>
    public static void Write(
        ZipDirectory old,
        Dictionary<int, ReadOnlyMemory<byte>> replaced,
        IEnumerable<PackageFile> added,
        Stream output
    )
    {
        // BinaryWriter flushes whenever it is asked for its stream, so the position is taken from the buffer itself.
        var buffer = new BufferedStream(output, BufferSize);
        using var zip = new BinaryWriter(buffer, Encoding.UTF8, leaveOpen: true);
        Copy(old.Preamble());
        List<ZipRecord> records = [.. old.Records];
        foreach ((int position, ZipRecord record) in old.Records.Index().OrderBy(entry => entry.Item.Offset))
        {
            records[position] = record with { Offset = buffer.Position };
            if (replaced.TryGetValue(position, out ReadOnlyMemory<byte> content))
            {
                records[position] = WriteEntry(records[position], old.LocalExtrasOf(record), content.Span, zip);
            }
            else
            {
                Copy(old.BytesOf(record));
            }
        }

        foreach (PackageFile file in added)
        {
            records.Add(WriteEntry(ZipRecord.Named(file.Name) with { Offset = buffer.Position }, [], file.Content.Span, zip));
        }

        old.WriteSuccessor(records, zip);

        void Copy(IEnumerable<ReadOnlyMemory<byte>> chunks)
        {
            foreach (ReadOnlyMemory<byte> chunk in chunks)
            {
                zip.Write(chunk.Span);
            }
        }
    }

    private static ZipRecord WriteEntry(ZipRecord old, IEnumerable<ZipExtra> localExtras, ReadOnlySpan<byte> content, BinaryWriter zip)
    {
        bool isStored = old.Method == ZipRecord.Stored || content.IsEmpty;
        ReadOnlySpan<byte> packed = isStored ? content : Deflate(content);
        (DateTime plain, DateTime? time) = ZipTimes.After(old, DateTime.UtcNow);
        ZipRecord record = old with
        {
            Needs = ZipRecord.PlainVersion,
            Flags = (ushort)(old.Flags & ZipRecord.Utf8Flag),
            Method = isStored ? ZipRecord.Stored : ZipRecord.Deflated,
            DosTime = ZipTimes.ToDos(plain),
            Crc = Crc32.HashToUInt32(content),
            Length = content.Length,
            PackedLength = packed.Length,
            Extras = ZipTimes.Renew(old.Extras, time),
        };
        record.WriteLocal(zip, ZipTimes.Renew(localExtras, time));
        zip.Write(packed);
        return record;
    }

    private static byte[] Deflate(ReadOnlySpan<byte> content)
    {
        var packed = new MemoryStream();
        using (var deflate = new DeflateStream(packed, CompressionLevel.Optimal))
        {
            deflate.Write(content);
        }

        return packed.ToArray();
    }
}
