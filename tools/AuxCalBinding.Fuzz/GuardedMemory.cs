using System.Buffers;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Fuzz;

/// <summary>Memory between two pages that may not be touched, so that reading one byte too far kills the process.</summary>
internal sealed unsafe partial class GuardedMemory : MemoryManager<byte>
{
    private const int Room = 1 << 20;
    private const uint WindowsNoAccess = 1;

    [ThreadStatic]
    private static GuardedMemory? _current;

    private readonly byte* _bytes;

    // It lives as long as the process.
    private GuardedMemory()
    {
        nuint page = (nuint)Environment.SystemPageSize;
        _bytes = (byte*)NativeMemory.AlignedAlloc(Room + (2 * page), page) + page;
        if (!Forbid(_bytes - page, page) || !Forbid(_bytes + Room, page))
        {
            throw new InvalidOperationException("The guard pages cannot be protected.");
        }
    }

    public static GuardedMemory ForThisThread => _current ??= new GuardedMemory();

    /// <summary>Copies bytes up against one of the guards. The copy lasts until the next.</summary>
    public ReadOnlyMemory<byte> Place(ReadOnlySpan<byte> bytes, bool atEnd)
    {
        Memory<byte> place = Memory.Slice(atEnd ? Room - bytes.Length : 0, bytes.Length);
        bytes.CopyTo(place.Span);
        return place;
    }

    public override Span<byte> GetSpan() => new(_bytes, Room);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_bytes + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing) { }

    private static bool Forbid(byte* page, nuint length) =>
        OperatingSystem.IsWindows() ? VirtualProtect(page, length, WindowsNoAccess, out _) != 0 : Protect(page, length, 0) == 0;

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(byte* address, nuint length, int access);

    [LibraryImport("kernel32")]
    private static partial int VirtualProtect(byte* address, nuint length, uint access, out uint oldAccess);
}
