using System.Buffers;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>Pooled memory for input that is not needed past the end of a call, so that checking many files leaves no large garbage.</summary>
internal sealed class RentedBuffers : IDisposable
{
    private readonly List<byte[]> _rented = [];

    public byte[] Rent(int length)
    {
        _rented.Add(ArrayPool<byte>.Shared.Rent(length));
        return _rented[^1];
    }

    public void Dispose()
    {
        _rented.ForEach(buffer => ArrayPool<byte>.Shared.Return(buffer));
        _rented.Clear();
    }
}
