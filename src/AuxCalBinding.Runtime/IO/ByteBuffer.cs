using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace AuxCalBinding.Runtime;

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

    /// <summary>Appends a start tag without attributes, or an end tag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AppendTag(ReadOnlySpan<byte> name, bool isEnd)
    {
        Span<byte> room = GetSpan(name.Length + 3);
        int start = isEnd ? 2 : 1;
        (room[0], room[1]) = ((byte)'<', (byte)'/');
        name.CopyTo(room[start..]);
        room[start + name.Length] = (byte)'>';
        Length += start + name.Length + 1;
    }

    /// <summary>Appends a run of its own bytes.</summary>
    public void Repeat(int start, int length)
    {
        Reserve(length);
        Append(_bytes.AsSpan(start, length));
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

    public void Append(string text) => Advance(Encoding.UTF8.GetBytes(text, GetSpan(Encoding.UTF8.GetMaxByteCount(text.Length))));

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
