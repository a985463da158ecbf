using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// Recognises files that are not XML at all, such as a login page or an archive, so that the error can say what they are.
/// </summary>
internal static class NonXmlDetector
{
    private const string WebPageMessage =
        "this is a web page, not the data; the download probably gave an error or a login page, so fetch it again";

    /// <summary>Returns an error message if the text cannot be an XML document, and otherwise null.</summary>
    public static string? Describe(ReadOnlySpan<byte> text)
    {
        ReadOnlySpan<byte> start = text[XmlChars.SkipSpaces(text, 0)..];
        return start switch
        {
            [] => "the file is empty; the download or the copy may have failed",
            [(byte)'<', ..] => DescribeHtml(start),
            [(byte)'{' or (byte)'[', ..] => "this is JSON, not XML; convert it first",

            // These are the signatures of zip and gzip.
            [(byte)'P', (byte)'K', 3 or 5, ..] or [0x1F, 0x8B, ..] => "this is an archive, not XML; unpack it first",
            _ when ArchiveFormatDetector.IsUnsupportedArchive(start) => "this is a bzip2, xz, 7z, zstd or RAR archive; unpack it first",
            [0xEF, 0xBB, 0xBF, ..] => "the file begins with two byte-order marks; remove one",
            _ when start.StartsWith("version https://git-lfs"u8) => "this is a Git LFS pointer, not the data; run 'git lfs pull'",
            _ => $"this is not XML: found {MessageText.Quote(start)}, expected '<'",
        };
    }

    /// <summary>Returns an error message if the markup starts with the root tag or the DOCTYPE of HTML, and otherwise null.</summary>
    public static string? DescribeHtml(ReadOnlySpan<byte> markup) =>
        StartsWithIgnoringCase(markup, "<!doctype html"u8)
        || StartsWithIgnoringCase(markup, "<html>"u8)
        || StartsWithIgnoringCase(markup, "<html "u8)
            ? WebPageMessage
            : null;

    private static bool StartsWithIgnoringCase(ReadOnlySpan<byte> text, ReadOnlySpan<byte> prefix) =>
        text.Length >= prefix.Length && Ascii.EqualsIgnoreCase(text[..prefix.Length], prefix);
}
