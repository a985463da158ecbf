using System.Net;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>What a server sent.</summary>
/// <param name="Address">Where it came from, after any redirects.</param>
/// <param name="Body">All of it.</param>
internal sealed record Answer(Uri Address, ReadOnlyMemory<byte> Body);

/// <summary>One try at an address: its redirects and its body, within bounds on time and size.</summary>
internal sealed class Transfer(HttpClient client, FetchOptions options, Action<int> onBytes)
{
    private const int MostRedirects = 10;

    // The clock starts again only after this much, so that a trickle cannot hold a transfer for ever.
    private const int Stride = 16 << 10;

    /// <exception cref="Setback">It may work another time.</exception>
    /// <exception cref="IOException">It will not.</exception>
    public async Task<Answer> RunAsync(Uri address, string mediaTypes, CancellationToken cancellationToken)
    {
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Uri current = address;
        try
        {
            for (int redirects = 0; redirects <= MostRedirects; redirects++)
            {
                clock.CancelAfter(options.Timeout);
                using var request = new HttpRequestMessage(HttpMethod.Get, current);
                request.Headers.Accept.ParseAdd(mediaTypes);
                using HttpResponseMessage response = await client
                    .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, clock.Token)
                    .ConfigureAwait(false);

                // The caller's client may follow redirects by itself.
                current = response.RequestMessage?.RequestUri ?? current;
                if (response.StatusCode == HttpStatusCode.OK)
                {
                    return new Answer(current, await ReadAsync(response.Content, clock).ConfigureAwait(false));
                }

                current =
                    (int)response.StatusCode is 301 or 302 or 303 or 307 or 308 && response.Headers.Location is { } next
                        ? Addresses.Follow(current, next.OriginalString)
                        : throw HttpFailures.OfResponse(response, address, Where());
            }

            throw new FetchFailure(address, $"it is redirected more than {MostRedirects} times");
        }
        catch (OperationCanceledException late) when (!cancellationToken.IsCancellationRequested)
        {
            string seconds = Wording.Number((clock.IsCancellationRequested ? options.Timeout : client.Timeout).TotalSeconds);
            throw new Setback($"it timed out after {seconds} s{Where()}", late);
        }
        catch (HttpRequestException failure)
        {
            throw HttpFailures.OfConnection(failure, address, Where());
        }
        catch (DocumentFormatException tooLarge)
        {
            throw new FetchFailure(address, tooLarge.Cause.Message, tooLarge);
        }

        string Where() => current == address ? "" : $" at {Addresses.WithoutQuery(current)}";
    }

    private async Task<ReadOnlyMemory<byte>> ReadAsync(HttpContent content, CancellationTokenSource clock)
    {
        BoundedInput.EnsureWithinLimit(content.Headers.ContentLength ?? 0, null, options.Limits);
        var body = new MemoryStream();
        byte[] buffer = new byte[Stride];
        try
        {
            using Stream stream = await content.ReadAsStreamAsync(clock.Token).ConfigureAwait(false);
            for (int read = Stride; read == Stride;)
            {
                clock.CancelAfter(options.Timeout);
                read = await stream.ReadAtLeastAsync(buffer, Stride, throwOnEndOfStream: false, clock.Token).ConfigureAwait(false);
                BoundedInput.EnsureWithinLimit(body.Length + read, null, options.Limits);
                body.Write(buffer, 0, read);
                onBytes(read);
            }
        }
        catch (Exception cut) when (cut is IOException or InvalidDataException)
        {
            clock.Token.ThrowIfCancellationRequested();
            throw new Setback("the answer was cut short", cut);
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }
}
