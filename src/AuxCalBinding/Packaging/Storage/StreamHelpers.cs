using System.Runtime.InteropServices;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>Stream operations that the zip and tar code share.</summary>
internal static class StreamHelpers
{
    private const int ChunkLength = 1 << 16;

    /// <summary>Wraps memory in a read-only stream. The bytes are copied only if they are not in an array.</summary>
    public static MemoryStream FromMemory(ReadOnlyMemory<byte> bytes) =>
        MemoryMarshal.TryGetArray(bytes, out ArraySegment<byte> array)
            ? new MemoryStream(array.Array!, array.Offset, array.Count, writable: false)
            : new MemoryStream(bytes.ToArray(), writable: false);

    public static byte[] ReadAt(this Stream stream, long offset, int length)
    {
        byte[] bytes = new byte[length];
        stream.Position = offset;
        stream.ReadExactly(bytes);
        return bytes;
    }

    /// <summary>
    /// Reads a range of a stream in chunks. The chunks share one buffer, so each is valid only until the next one is read.
    /// </summary>
    public static IEnumerable<ReadOnlyMemory<byte>> ReadChunks(this Stream stream, long start, long end)
    {
        byte[] buffer = new byte[Math.Min(ChunkLength, end - start)];
        for (long offset = start; offset < end; offset += buffer.Length)
        {
            Memory<byte> chunk = buffer.AsMemory(0, (int)Math.Min(buffer.Length, end - offset));
            stream.Position = offset;
            stream.ReadExactly(chunk.Span);
            yield return chunk;
        }
    }
}
