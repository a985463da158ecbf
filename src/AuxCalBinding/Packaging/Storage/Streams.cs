using System.Runtime.InteropServices;

namespace AuxCalBinding.Packaging.Storage;

internal static class Streams
{
    private const int ChunkLength = 1 << 16;

    /// <summary>Reads memory as a stream, without a copy where it is an array.</summary>
    public static MemoryStream Over(ReadOnlyMemory<byte> bytes) =>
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

    /// <summary>Gives a range of a stream in pieces. A piece holds only until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Chunks(this Stream stream, long start, long end)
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
