using System.Net;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Features.Fetching;

/// <summary>Makes a single attempt to download an address. It follows redirects, and enforces the timeout and the size limit.</summary>
internal sealed class HttpDownloader(HttpClient client, FetchOptions options, Action<int> onBytesReceived)
{
    private const int MaxRedirects = 10;

    // The timeout restarts only after a whole chunk has arrived, so that a server cannot keep a download alive by trickling bytes.
    private const int ChunkSize = 16 * 1024;

    /// <exception cref="TransientFetchException">The download failed, but a retry may succeed.</exception>
    /// <exception cref="FetchException">The download failed, and a retry will not help.</exception>
    public async Task<DownloadedContent> GetAsync(Uri address, string acceptedMediaTypes, CancellationToken cancellationToken)
    {
        using var timeout = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        Uri current = address;
        try
        {
            for (int redirects = 0; redirects <= MaxRedirects; redirects++)
            {
                timeout.CancelAfter(options.Timeout);
                using var request = new HttpRequestMessage(HttpMethod.Get, current);
                request.Headers.Accept.ParseAdd(acceptedMediaTypes);
                using HttpResponseMessage response = await client
                    .SendAsync(request, HttpCompletionOption.ResponseHeadersRead, timeout.Token)
                    .ConfigureAwait(false);

                // The caller's client may have followed redirects by itself.
                current = response.RequestMessage?.RequestUri ?? current;
                if (response.StatusCode == HttpStatusCode.OK)
                {
                    ReadOnlyMemory<byte> body = await ReadBodyAsync(response.Content, timeout).ConfigureAwait(false);
                    return new DownloadedContent(current, body);
                }

                if (!IsRedirect(response.StatusCode) || response.Headers.Location is not { } location)
                {
                    throw HttpErrorClassifier.ClassifyResponse(response, address, FormatRedirectSuffix());
                }

                current = HttpUrls.ResolveLink(current, location.OriginalString);
            }

            throw new FetchException(address, $"it is redirected more than {MaxRedirects} times");
        }
        catch (OperationCanceledException timedOut) when (!cancellationToken.IsCancellationRequested)
        {
            // The client has a timeout of its own, which may have expired first.
            TimeSpan limit = timeout.IsCancellationRequested ? options.Timeout : client.Timeout;
            throw new TransientFetchException(
                $"it timed out after {MessageText.FormatNumber(limit.TotalSeconds)} s{FormatRedirectSuffix()}",
                timedOut
            );
        }
        catch (HttpRequestException failure)
        {
            throw HttpErrorClassifier.ClassifyConnectionFailure(failure, address, FormatRedirectSuffix());
        }
        catch (DocumentFormatException tooLarge)
        {
            throw new FetchException(address, tooLarge.Cause.Message, tooLarge);
        }

        string FormatRedirectSuffix() => current == address ? "" : $" at {HttpUrls.FormatWithoutQuery(current)}";
    }

    private static bool IsRedirect(HttpStatusCode status) =>
        status
            is HttpStatusCode.MovedPermanently
                or HttpStatusCode.Found
                or HttpStatusCode.SeeOther
                or HttpStatusCode.TemporaryRedirect
                or HttpStatusCode.PermanentRedirect;

    /// <exception cref="DocumentFormatException">The body exceeds the size limit.</exception>
    private async Task<ReadOnlyMemory<byte>> ReadBodyAsync(HttpContent content, CancellationTokenSource timeout)
    {
        BoundedStreamReader.EnsureWithinLimit(content.Headers.ContentLength ?? 0, null, options.Limits);
        var body = new MemoryStream();
        byte[] chunk = new byte[ChunkSize];
        try
        {
            using Stream stream = await content.ReadAsStreamAsync(timeout.Token).ConfigureAwait(false);
            int bytesRead;
            do
            {
                timeout.CancelAfter(options.Timeout);
                bytesRead = await stream.ReadAtLeastAsync(chunk, ChunkSize, throwOnEndOfStream: false, timeout.Token).ConfigureAwait(false);
                BoundedStreamReader.EnsureWithinLimit(body.Length + bytesRead, null, options.Limits);
                body.Write(chunk, 0, bytesRead);
                onBytesReceived(bytesRead);
            } while (bytesRead == ChunkSize);
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException)
        {
            // A read that was cancelled can also end in an IOException, and must be reported as the timeout or cancellation that it is.
            timeout.Token.ThrowIfCancellationRequested();
            throw new TransientFetchException("the answer was cut short", failure);
        }

        return body.GetBuffer().AsMemory(0, (int)body.Length);
    }
}
