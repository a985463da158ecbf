namespace AuxCalBinding.Features.Fetching;

/// <summary>Recognises the page that a portal, a proxy or a service that has moved sends in place of JSON or a zip.</summary>
internal static class WebPages
{
    private static ReadOnlySpan<byte> Padding => [0x20, 0x09, 0x0D, 0x0A, 0xEF, 0xBB, 0xBF];

    public static bool IsOne(ReadOnlySpan<byte> body) => body.TrimStart(Padding) is [(byte)'<', ..];
}
