using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>A growing run of bytes in pooled memory, so that saving leaves no large garbage.</summary>
internal sealed class ByteBuffer(int capacity = 256) : IBufferWriter<byte>, IDisposable
{
    private byte[] _bytes = ArrayPool<byte>.Shared.Rent(capacity);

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

    /// <summary>Like <see cref="Append(ReadOnlySpan{byte})"/>, without a call for the few bytes of a name or an indent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendShort(ReadOnlySpan<byte> bytes)
    {
        Span<byte> room = GetSpan(bytes.Length);
        if (bytes.Length > 8)
        {
            bytes.CopyTo(room);
        }
        else if (bytes.Length >= 4)
        {
            bytes[..4].CopyTo(room);
            bytes.Slice(bytes.Length - 4, 4).CopyTo(room[(bytes.Length - 4)..]);
        }
        else if (bytes.Length > 0)
        {
            (room[0], room[bytes.Length / 2], room[bytes.Length - 1]) = (bytes[0], bytes[bytes.Length / 2], bytes[^1]);
        }

        Length += bytes.Length;
    }

    /// <summary>Appends an end tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendEndTag(ReadOnlySpan<byte> name)
    {
        Append("</"u8);
        AppendShort(name);
        Append((byte)'>');
    }

    /// <summary>Appends a run of its own bytes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Repeat(int start, int length)
    {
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

    /// <summary>Takes away everything from an offset on, and gives it.</summary>
    public byte[] Cut(int start)
    {
        byte[] end = Written[start..].ToArray();
        Length = start;
        return end;
    }

    public void Append(string text)
    {
        Span<byte> room = GetSpan(checked(3 * text.Length));
        Advance(Ascii.FromUtf16(text, room, out int length) == OperationStatus.Done ? length : Encoding.UTF8.GetBytes(text, room));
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
