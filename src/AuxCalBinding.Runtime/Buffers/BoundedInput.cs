using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>Reads a whole input into memory, and stops as soon as it passes the size limit.</summary>
internal static class BoundedInput
{
    private const int FirstGuess = 64 << 10;

    // Leaves room to transcode the input to UTF-8 within one array.
    private const int LargestSupported = 640 << 20;

    public static ReadOnlyMemory<byte> Read(
        Stream stream,
        string? path,
        ReadLimits limits,
        long? expectedLength = null,
        RentedBuffers? pool = null
    )
    {
        byte[] buffer = FirstBuffer(stream, path, limits, expectedLength, pool);
        int length = 0;
        while (stream.Read(buffer, length, buffer.Length - length) is > 0 and int read)
        {
            length += read;
            buffer = WithRoom(buffer, length, path, limits);
        }

        return buffer.AsMemory(0, length);
    }

    public static async Task<ReadOnlyMemory<byte>> ReadAsync(
        Stream stream,
        string? path,
        ReadLimits limits,
        CancellationToken cancellationToken
    )
    {
        byte[] buffer = FirstBuffer(stream, path, limits, expectedLength: null, pool: null);
        int length = 0;
        while (await stream.ReadAsync(buffer.AsMemory(length), cancellationToken).ConfigureAwait(false) is > 0 and int read)
        {
            length += read;
            buffer = WithRoom(buffer, length, path, limits);
        }

        return buffer.AsMemory(0, length);
    }

    public static void EnsureWithinLimit(long length, string? path, ReadLimits limits)
    {
        if (length > Most(limits))
        {
            string remedy =
                Most(limits) == LargestSupported
                    ? "no larger input is supported"
                    : "if it is meant to be, raise the limit with ReadLimits.MaxBytes";
            throw new DocumentFormatException(
                Finding.InFile(path, XmlRules.Limit, $"the input is larger than the limit of {Most(limits)} bytes; {remedy}")
            );
        }
    }

    private static long Most(ReadLimits limits) => Math.Min(limits.MaxBytes, LargestSupported);

    private static byte[] FirstBuffer(Stream stream, string? path, ReadLimits limits, long? expectedLength, RentedBuffers? pool)
    {
        ArgumentNullException.ThrowIfNull(stream);
        long known = Math.Max(0, stream.CanSeek ? stream.Length - stream.Position : expectedLength ?? 0);
        EnsureWithinLimit(known, path, limits);

        // An archive's word for a length is not trusted with much memory. The extra byte shows the end without growing.
        long guess =
            known == 0 ? FirstGuess
            : stream.CanSeek ? known
            : Math.Min(known, 32 * FirstGuess);
        return pool?.Rent((int)guess + 1) ?? GC.AllocateUninitializedArray<byte>((int)guess + 1);
    }

    private static byte[] WithRoom(byte[] buffer, int length, string? path, ReadLimits limits)
    {
        EnsureWithinLimit(length, path, limits);
        if (length == buffer.Length)
        {
            Array.Resize(ref buffer, (int)Math.Min(2L * length, Most(limits) + 1));
        }

        return buffer;
    }
}
