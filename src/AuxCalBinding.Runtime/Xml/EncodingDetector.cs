using System.Text;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>Determines an encoding from the first bytes of a file, or from the name in its XML declaration.</summary>
internal static class EncodingDetector
{
    /// <summary>
    /// Returns the encoding if the first bytes show UTF-16 or UTF-32, and the length of the byte-order mark, if there is one.
    /// </summary>
    public static (Encoding? Wide, int MarkLength) Detect(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [(byte)'<', 0, 0, 0, ..] => (Encoding.UTF32, 0),
            [0, 0, 0, (byte)'<', ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 0),
            [> 0 and < 0x80, 0, > 0, 0, ..] => (Encoding.Unicode, 0),
            [0, > 0 and < 0x80, 0, > 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => (null, 0),
        };

    /// <summary>Returns the encoding with a given name, or null if it is unknown.</summary>
    public static Encoding? FindByName(string name) => name is "UTF-8" or "utf-8" ? Encoding.UTF8 : FindByUncommonName(name);

    /// <summary>Whether an encoding writes the XML declaration as ASCII does.</summary>
    public static bool IsAsciiCompatible(Encoding encoding) => encoding.GetBytes("<?xml").AsSpan().SequenceEqual("<?xml"u8);

    private static Encoding? FindByUncommonName(string name)
    {
        // .NET does not know some of these names, but Python writes them into declarations and libxml2 accepts them.
        name = name.ToUpperInvariant() switch
        {
            "UTF-8" or "UTF8" => "utf-8",
            "LATIN-1" => "iso-8859-1",
            "CP1252" => "windows-1252",
            _ => name,
        };
        try
        {
            // The provider is asked directly, because registering it would change the whole process.
            return name == "utf-8" ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }
}
