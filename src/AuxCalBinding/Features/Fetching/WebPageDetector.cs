namespace AuxCalBinding.Features.Fetching;

/// <summary>Recognises the HTML page that a login portal, a proxy or a moved service sends in place of JSON or a zip.</summary>
internal static class WebPageDetector
{
    private static ReadOnlySpan<byte> WhiteSpaceAndByteOrderMark => [0x20, 0x09, 0x0D, 0x0A, 0xEF, 0xBB, 0xBF];

    public static bool IsWebPage(ReadOnlySpan<byte> body) => body.TrimStart(WhiteSpaceAndByteOrderMark) is [(byte)'<', ..];
}
