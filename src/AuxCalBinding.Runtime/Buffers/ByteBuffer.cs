using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>A growable byte buffer. Its array is rented from the shared pool, so that saving a file leaves no large garbage.</summary>
internal sealed class ByteBuffer(int capacity = 256) : IBufferWriter<byte>, IDisposable
{
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);

    /// <summary>The number of bytes written. Setting a smaller value discards the bytes after it.</summary>
    public int Length { get; set; }

    public Span<byte> Written => _bytes.AsSpan(0, Length);

    public ReadOnlyMemory<byte> WrittenMemory => _bytes.AsMemory(0, Length);

    public void Advance(int count) => Length += count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> GetSpan(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _bytes.AsSpan(Length);
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        Reserve(sizeHint);
        return _bytes.AsMemory(Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte value)
    {
        Reserve(1);
        _bytes[Length++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(GetSpan(bytes.Length));
        Length += bytes.Length;
    }

    /// <summary>
    /// Appends a few bytes, such as a name or an indent. Up to eight are copied inline, which saves a call to the general copy routine.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendShort(ReadOnlySpan<byte> bytes)
    {
        Span<byte> target = GetSpan(bytes.Length);
        if (bytes.Length > 8)
        {
            bytes.CopyTo(target);
        }
        else if (bytes.Length >= 4)
        {
            // Two copies of four bytes, which may overlap, cover any length from 4 to 8.
            bytes[..4].CopyTo(target);
            bytes.Slice(bytes.Length - 4, 4).CopyTo(target[(bytes.Length - 4)..]);
        }
        else if (bytes.Length > 0)
        {
            // The first, the middle and the last byte cover any length from 1 to 3.
            (target[0], target[bytes.Length / 2], target[bytes.Length - 1]) = (bytes[0], bytes[bytes.Length / 2], bytes[^1]);
        }

        Length += bytes.Length;
    }

    /// <summary>Appends the XML end tag of the given qualified name.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendEndTag(ReadOnlySpan<byte> name)
    {
        Append("</"u8);
        AppendShort(name);
        Append((byte)'>');
    }

    /// <summary>Appends a copy of bytes that are already in this buffer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendOwnRange(int start, int length)
    {
        // The buffer must grow before the span is taken, because growing returns the old array to the pool.
        Reserve(length);
        AppendShort(_bytes.AsSpan(start, length));
    }

    public void Insert(int offset, ReadOnlySpan<byte> bytes)
    {
        Reserve(bytes.Length);
        Written[offset..].CopyTo(_bytes.AsSpan(offset + bytes.Length));
        bytes.CopyTo(_bytes.AsSpan(offset));
        Length += bytes.Length;
    }

    /// <summary>Removes all bytes from an offset to the end, and returns a copy of them.</summary>
    public byte[] RemoveFrom(int start)
    {
        byte[] removed = Written[start..].ToArray();
        Length = start;
        return removed;
    }

    /// <summary>Appends text as UTF-8, without any escaping.</summary>
    public void Append(string text)
    {
        // One UTF-16 code unit takes at most three bytes in UTF-8.
        Span<byte> target = GetSpan(checked(3 * text.Length));
        Advance(Ascii.FromUtf16(text, target, out int length) == OperationStatus.Done ? length : Encoding.UTF8.GetBytes(text, target));
    }

    public void Dispose()
    {
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = [];
        Length = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (_bytes.Length - Length <= count)
        {
            Grow(count);
        }
    }

    private void Grow(int count)
    {
        byte[] larger = ArrayPool<byte>.Shared.Rent(
            Math.Max(checked(Length + count + 1), (int)Math.Min(2L * _bytes.Length, Array.MaxLength))
        );
        Written.CopyTo(larger);
        ArrayPool<byte>.Shared.Return(_bytes);
        _bytes = larger;
    }
}
