using System.Globalization;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Packaging.Storage.Tar;

/// <summary>An entry of a tar, with the headers that lead up to it. TarReader refuses sound tars, and would not keep their bytes.</summary>
internal sealed class TarMember
{
    private const int MoreHoles = 482;
    private const int StillMoreHoles = 504;

    private readonly List<TarHeader> _preludes = [];
    private readonly Dictionary<string, string> _overrides = [];
    private readonly TarHeader _header;

    /// <summary>Reads the entry at the start of some bytes. Bad bytes give the BCL's exceptions.</summary>
    public TarMember(ReadOnlyMemory<byte> tar)
    {
        int offset = 0;
        for (_header = Next(); _header.IsPrelude; _header = Next())
        {
            _preludes.Add(_header);
            Learn(_header);
        }

        Whole = tar[..offset];

        TarHeader Next()
        {
            var header = new TarHeader(NextBlock());
            if (!FileSigns.IsTarHeader(header.Block.Span))
            {
                throw new InvalidDataException();
            }

            for (bool hasMore = header.Kind == TarHeader.Sparse && header.Block.Span[MoreHoles] != 0; hasMore;)
            {
                hasMore = NextBlock().Span[StillMoreHoles] != 0;
            }

            int size = checked((int)SizeOf(header));
            header = header with { Data = tar.Slice(offset, size) };
            offset = checked(offset + TarHeader.Padded(size));
            return header;
        }

        ReadOnlyMemory<byte> NextBlock()
        {
            offset += FileSigns.TarBlock;
            return tar[(offset - FileSigns.TarBlock)..offset];
        }
    }

    /// <summary>All its bytes, headers and padding included.</summary>
    public ReadOnlyMemory<byte> Whole { get; }

    public ReadOnlyMemory<byte> Data => _header.Data;

    public string Name => _overrides.GetValueOrDefault("GNU.sparse.name") ?? _overrides.GetValueOrDefault("path") ?? _header.Name;

    public string? HardLinkName => _header.Kind == TarHeader.HardLink ? _overrides.GetValueOrDefault("linkpath") ?? _header.LinkName : null;

    public bool IsFile => _header.Kind is TarHeader.File or '\0' or '7' || HardLinkName is not null || Obstacle is not null;

    /// <summary>What kind of file it is, if that keeps it from being read.</summary>
    public string? Obstacle =>
        _header.Kind == TarHeader.Sparse || _overrides.Keys.Any(key => key.StartsWith("GNU.sparse.", StringComparison.Ordinal))
            ? "a sparse file"
        : _header.Kind == TarHeader.SymbolicLink ? "a symbolic link"
        : _header.Kind == 'M' ? "continued from another volume"
        : null;

    /// <summary>Writes it as an ordinary file with other content, and with its name, owner, mode and attributes.</summary>
    /// <param name="content">The content.</param>
    /// <param name="isEdit">Whether it gets a later time.</param>
    /// <param name="tar">Receives it.</param>
    public void WriteWith(ReadOnlyMemory<byte> content, bool isEdit, Stream tar)
    {
        foreach (TarHeader prelude in _preludes.Where(prelude => prelude.Kind != TarHeader.LongLinkName))
        {
            if (!prelude.IsPax)
            {
                prelude.Write(tar);
            }
            else if (PaxRecord.Split(prelude.Data).Where(StillHolds).SelectMany(record => record.Whole.ToArray()).ToArray() is [_, ..] kept)
            {
                (prelude with { Data = kept }).Write(tar);
            }
        }

        _header.AsFile(content, isEdit ? Math.Max(DateTimeOffset.UtcNow.ToUnixTimeSeconds(), _header.Time + 1) : null).Write(tar);

        bool StillHolds(PaxRecord record) => record.Key is not ("size" or "linkpath") && !(isEdit && record.Key == "mtime");
    }

    private long SizeOf(TarHeader header)
    {
        // Links, devices, folders and pipes have no data, whatever size they state.
        if (header.Kind is >= '1' and <= '6')
        {
            return 0;
        }

        return !header.IsPrelude && _overrides.TryGetValue("size", out string? stated)
            ? long.Parse(stated, CultureInfo.InvariantCulture)
            : header.Size;
    }

    private void Learn(TarHeader prelude)
    {
        if (prelude.Kind is TarHeader.LongName or TarHeader.LongLinkName)
        {
            _overrides[prelude.Kind == TarHeader.LongName ? "path" : "linkpath"] = TarHeader.Text(prelude.Data.Span);
        }

        foreach (PaxRecord record in prelude.IsPax ? PaxRecord.Split(prelude.Data).Where(record => !record.Value.IsEmpty) : [])
        {
            _overrides[record.Key] = TarHeader.Text(record.Value.Span);
        }
    }
}
