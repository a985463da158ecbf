using System.Globalization;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>
/// One entry of a tar, with the extension headers that precede it. The BCL's TarReader is not used, because it rejects some valid archives
/// and cannot return an entry's original bytes.
/// </summary>
internal sealed class TarMember
{
    // The map of a GNU sparse file can continue in further blocks. At these offsets, a flag says that another block follows.
    private const int SparseHeaderIsExtendedOffset = 482;
    private const int SparseBlockIsExtendedOffset = 504;

    private readonly List<TarHeader> _extensionHeaders = [];

    // The values from extension headers that take precedence over the fields of the main header, by their pax keys.
    private readonly Dictionary<string, string> _overrides = [];

    private readonly TarHeader _header;

    /// <summary>
    /// Parses the entry at the start of the given bytes. Corrupt data causes the BCL's exceptions, which the caller translates.
    /// </summary>
    public TarMember(ReadOnlyMemory<byte> tar)
    {
        int offset = 0;
        _header = ReadHeader();
        while (_header.IsExtension)
        {
            _extensionHeaders.Add(_header);
            ApplyExtension(_header);
            _header = ReadHeader();
        }

        RawBytes = tar[..offset];

        TarHeader ReadHeader()
        {
            var header = new TarHeader(ReadBlock());
            if (!ArchiveFormatDetector.IsTarHeader(header.Block.Span))
            {
                throw new InvalidDataException();
            }

            bool hasMore = header.TypeFlag == TarHeader.Sparse && header.Block.Span[SparseHeaderIsExtendedOffset] != 0;
            while (hasMore)
            {
                hasMore = ReadBlock().Span[SparseBlockIsExtendedOffset] != 0;
            }

            int size = checked((int)GetDataSize(header));
            header = header with { Data = tar.Slice(offset, size) };
            offset = checked(offset + TarHeader.RoundUpToBlock(size));
            return header;
        }

        ReadOnlyMemory<byte> ReadBlock()
        {
            offset += ArchiveFormatDetector.TarBlockLength;
            return tar[(offset - ArchiveFormatDetector.TarBlockLength)..offset];
        }
    }

    /// <summary>All bytes of the entry as they are stored, including its headers and padding.</summary>
    public ReadOnlyMemory<byte> RawBytes { get; }

    public ReadOnlyMemory<byte> Data => _header.Data;

    public string Name => _overrides.GetValueOrDefault("GNU.sparse.name") ?? _overrides.GetValueOrDefault("path") ?? _header.Name;

    /// <summary>The name that the entry links to, or null if it is not a hard link.</summary>
    public string? HardLinkName =>
        _header.TypeFlag == TarHeader.HardLink ? _overrides.GetValueOrDefault("linkpath") ?? _header.LinkName : null;

    /// <summary>
    /// Whether the entry is listed as a file. Unsupported kinds of file are listed too, so that reading one gives a clear error.
    /// </summary>
    public bool IsFile =>
        _header.TypeFlag is TarHeader.RegularFile or TarHeader.V7RegularFile or TarHeader.ContiguousFile
        || HardLinkName is not null
        || UnsupportedKind is not null;

    /// <summary>Describes the entry for a message if it is a kind of file that cannot be read. Otherwise it is null.</summary>
    public string? UnsupportedKind =>
        _header.TypeFlag switch
        {
            _ when IsSparse => "a sparse file",
            TarHeader.SymbolicLink => "a symbolic link",
            TarHeader.MultiVolumeContinuation => "continued from another volume",
            _ => null,
        };

    private bool IsSparse =>
        _header.TypeFlag == TarHeader.Sparse || _overrides.Keys.Any(key => key.StartsWith("GNU.sparse.", StringComparison.Ordinal));

    /// <summary>Writes the entry as a regular file with new content. It keeps its name, owner, mode and attributes.</summary>
    /// <param name="content">The new content.</param>
    /// <param name="updateTime">Whether the entry gets a modification time that is later than its old one.</param>
    /// <param name="tar">The archive being written.</param>
    public void WriteWithContent(ReadOnlyMemory<byte> content, bool updateTime, Stream tar)
    {
        foreach (TarHeader extension in _extensionHeaders.Where(extension => extension.TypeFlag != TarHeader.LongLinkName))
        {
            if (!extension.IsPax)
            {
                extension.Write(tar);
                continue;
            }

            byte[] keptRecords =
            [
                .. PaxRecord.ParseAll(extension.Data).Where(IsStillValid).SelectMany(record => record.RawBytes.ToArray()),
            ];
            if (keptRecords.Length > 0)
            {
                (extension with { Data = keptRecords }).Write(tar);
            }
        }

        long? newTime = updateTime ? Math.Max(DateTimeOffset.UtcNow.ToUnixTimeSeconds(), _header.ModificationTime + 1) : null;
        _header.ToRegularFile(content, newTime).Write(tar);

        bool IsStillValid(PaxRecord record) => record.Key is not ("size" or "linkpath") && !(updateTime && record.Key == "mtime");
    }

    private long GetDataSize(TarHeader header)
    {
        // Links, devices, folders and pipes have no data, whatever size they state.
        if (header.TypeFlag is >= TarHeader.HardLink and <= TarHeader.Fifo)
        {
            return 0;
        }

        return !header.IsExtension && _overrides.TryGetValue("size", out string? stated)
            ? long.Parse(stated, CultureInfo.InvariantCulture)
            : header.Size;
    }

    private void ApplyExtension(TarHeader extension)
    {
        if (extension.TypeFlag is TarHeader.LongName or TarHeader.LongLinkName)
        {
            _overrides[extension.TypeFlag == TarHeader.LongName ? "path" : "linkpath"] = TarHeader.DecodeText(extension.Data.Span);
        }

        if (extension.IsPax)
        {
            foreach (PaxRecord record in PaxRecord.ParseAll(extension.Data).Where(record => !record.Value.IsEmpty))
            {
                _overrides[record.Key] = TarHeader.DecodeText(record.Value.Span);
            }
        }
    }
}
