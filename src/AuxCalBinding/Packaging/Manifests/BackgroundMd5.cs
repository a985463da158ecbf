using AuxCalBinding.Threading;

namespace AuxCalBinding.Packaging.Manifests;

/// <summary>
/// Computes the MD5 of a file on a second core, while the caller is still inflating the file. The two jobs take about equally long, and
/// together they are most of a warm load of a zip.
/// </summary>
internal sealed class BackgroundMd5 : IDisposable
{
    // Starting or waking the thread costs too much for less than this.
    private const int MinChunkLength = 128 * 1024;

    private readonly Md5 _md5 = new();

    // This monitor guards the two fields below it.
    private readonly object _monitor = new();
    private ReadOnlyMemory<byte> _offeredData;
    private bool _isStopping;

    private Thread? _thread;

    /// <summary>Offers the part of the file that has been read so far. Those bytes must stay unchanged until this object is disposed.</summary>
    public void Offer(ReadOnlyMemory<byte> dataSoFar)
    {
        // A caller on the thread pool is usually one of many, such as in a check of a folder, and then no core is free.
        if (dataSoFar.Length - _offeredData.Length < MinChunkLength || Thread.CurrentThread.IsThreadPoolThread)
        {
            return;
        }

        lock (_monitor)
        {
            _offeredData = dataSoFar;
            Monitor.Pulse(_monitor);
        }

        _thread ??= SecondCore.TryStart(HashOfferedData);
    }

    /// <summary>Returns the checksum of the whole file, in lower case. The caller's thread hashes whatever the other has not.</summary>
    public string Finish(ReadOnlySpan<byte> data)
    {
        StopThread();
        return _md5.Finish(data);
    }

    public void Dispose() => StopThread();

    private void StopThread()
    {
        if (_thread is null)
        {
            return;
        }

        lock (_monitor)
        {
            _isStopping = true;
            Monitor.Pulse(_monitor);
        }

        _thread.Join();
    }

    private void HashOfferedData()
    {
        ReadOnlyMemory<byte> data = default;
        while (true)
        {
            lock (_monitor)
            {
                while (_offeredData.Length == data.Length && !_isStopping)
                {
                    Monitor.Wait(_monitor);
                }

                if (_isStopping)
                {
                    return;
                }

                data = _offeredData;
            }

            _md5.Advance(data.Span);
        }
    }
}
