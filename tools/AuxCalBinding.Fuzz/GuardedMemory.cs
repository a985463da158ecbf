using System.Buffers;
using System.Runtime.InteropServices;

namespace AuxCalBinding.Fuzz;

/// <summary>A buffer between two inaccessible pages, so that reading even one byte out of bounds crashes the process.</summary>
internal sealed unsafe partial class GuardedMemory : MemoryManager<byte>
{
    private const int Capacity = 1 << 20;
    private const uint PageNoAccess = 1; // PAGE_NOACCESS on Windows
    private const int ProtNone = 0; // PROT_NONE on Unix

    [ThreadStatic]
    private static GuardedMemory? _current;

    private readonly byte* _bytes;

    // The memory is never freed, since each thread keeps its buffer until the process ends.
    private GuardedMemory()
    {
        nuint page = (nuint)Environment.SystemPageSize;
        _bytes = (byte*)NativeMemory.AlignedAlloc(Capacity + (2 * page), page) + page;
        if (!TryMakeInaccessible(_bytes - page, page) || !TryMakeInaccessible(_bytes + Capacity, page))
        {
            throw new InvalidOperationException("The guard pages cannot be protected.");
        }
    }

    public static GuardedMemory ForThisThread => _current ??= new GuardedMemory();

    /// <summary>Copies bytes right next to the first or the last guard page. The copy is valid until the next call.</summary>
    public ReadOnlyMemory<byte> CopyNextToGuard(ReadOnlySpan<byte> bytes, bool atEnd)
    {
        Memory<byte> copy = Memory.Slice(atEnd ? Capacity - bytes.Length : 0, bytes.Length);
        bytes.CopyTo(copy.Span);
        return copy;
    }

    public override Span<byte> GetSpan() => new(_bytes, Capacity);

    public override MemoryHandle Pin(int elementIndex = 0) => new(_bytes + elementIndex);

    public override void Unpin() { }

    protected override void Dispose(bool disposing) { }

    private static bool TryMakeInaccessible(byte* page, nuint length) =>
        OperatingSystem.IsWindows() ? VirtualProtect(page, length, PageNoAccess, out _) != 0 : Mprotect(page, length, ProtNone) == 0;

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Mprotect(byte* address, nuint length, int access);

    [LibraryImport("kernel32")]
    private static partial int VirtualProtect(byte* address, nuint length, uint access, out uint oldAccess);
}
