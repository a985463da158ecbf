using System.Buffers;
using System.IO.MemoryMappedFiles;

namespace AuxCalBinding.Runtime;

/// <summary>
/// A file's bytes without a copy, until this is disposed. Touching fresh memory for a copy is a third of a short run. But a
/// process dies if a mapped file is truncated under it, so a program must ask for this with a runtime switch.
/// </summary>
internal sealed unsafe class MappedFile : MemoryManager<byte>
{
    private const string Switch = "AuxCalBinding.MapFilesForChecking";
    private const int SmallestWorthMapping = 256 << 10;

    private readonly MemoryMappedViewAccessor _view;
    private readonly int _length;
    private byte* _bytes;

    public MappedFile(FileStream file)
    {
        _length = checked((int)file.Length);
        using var mapping = MemoryMappedFile.CreateFromFile(
            file,
            null,
            0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        _view = mapping.CreateViewAccessor(0, _length, MemoryMappedFileAccess.Read);
        _view.SafeMemoryMappedViewHandle.AcquirePointer(ref _bytes);
    }

    /// <summary>Gives null wherever the file should be read in the ordinary way.</summary>
    public static MappedFile? IfWanted(FileStream file, ReadLimits limits)
    {
        try
        {
            bool isWanted = AppContext.TryGetSwitch(Switch, out bool isOn) && isOn && file.CanSeek;
            return isWanted && file.Length >= SmallestWorthMapping && file.Length <= Math.Min(limits.MaxBytes, ReadLimits.Default.MaxBytes)
                ? new MappedFile(file)
                : null;
        }
        catch (Exception unsupported) when (unsupported is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public override Span<byte> GetSpan() =>
        _bytes is null ? throw new ObjectDisposedException(nameof(MappedFile)) : new Span<byte>(_bytes, _length);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_bytes + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing)
    {
        if (_bytes is not null)
        {
            _bytes = null;
            _view.SafeMemoryMappedViewHandle.ReleasePointer();
            _view.Dispose();
        }
    }
}
