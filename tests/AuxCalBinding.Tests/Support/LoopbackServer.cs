using System.Net;
using System.Net.Sockets;

namespace AuxCalBinding.Tests.Support;

/// <summary>An HTTP response for <see cref="LoopbackServer"/> to send.</summary>
internal sealed record Reply(int Status, byte[] Body, params string[] Headers)
{
    public Reply(int status, string body = "", params string[] headers)
        : this(status, Encoding.UTF8.GetBytes(body), headers) { }

    /// <summary>The Content-Length, which a test may set to a wrong number. Null sends no such header.</summary>
    public long? Length { get; init; } = Body.Length;

    /// <summary>Whether the connection stays open and silent after the body.</summary>
    public bool Stalls { get; init; }
}

/// <summary>A minimal HTTP server, which can also send broken responses. It listens on the loopback address only.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource _stop = new();

    /// <param name="answer">Makes the reply from the request's target, and from the text of its request line and headers.</param>
    public LoopbackServer(Func<string, string, Task<Reply>> answer)
    {
        _listener.Start();
        Address = $"http://127.0.0.1:{((IPEndPoint)_listener.LocalEndpoint).Port}";
        CancellationToken stop = _stop.Token;
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(stop), answer, stop);
            }
        });
    }

    public string Address { get; }

    public void Dispose()
    {
        _stop.Cancel();
        _listener.Dispose();
        _stop.Dispose();
    }

    private static async Task ServeAsync(TcpClient accepted, Func<string, string, Task<Reply>> answer, CancellationToken stop)
    {
        using TcpClient client = accepted;
        await Task.Yield();
        NetworkStream stream = client.GetStream();
        using var reader = new StreamReader(stream);
        string head = "";
        while (await reader.ReadLineAsync(stop) is { Length: > 0 } line)
        {
            head += line + "\n";
        }

        Reply reply = await answer(head.Split(' ')[1], head).WaitAsync(stop);
        string[] lines =
        [
            $"HTTP/1.1 {reply.Status} {(HttpStatusCode)reply.Status}",
            "Connection: close",
            .. reply.Length is { } length ? [$"Content-Length: {length}"] : (string[])[],
            .. reply.Headers,
        ];
        await stream.WriteAsync(Encoding.ASCII.GetBytes(string.Join("\r\n", lines) + "\r\n\r\n"), stop);
        await stream.WriteAsync(reply.Body, stop);
        await Task.Delay(reply.Stalls ? Timeout.Infinite : 0, stop);
    }
}
