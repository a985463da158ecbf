using System.Text;
using System.Text.Unicode;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Output;

/// <summary>Finds what would be lost or misread if a document were saved as text, rather than as bytes in its own encoding.</summary>
internal static class TextLossDetector
{
    /// <summary>Returns a warning if the XML has bytes that are no characters. A file loads with such bytes in a comment.</summary>
    public static Finding[] FindInvalidBytes(ReadOnlySpan<byte> utf8)
    {
        const string Message = "bytes that are not UTF-8 become U+FFFD in text; save to a stream or a path to keep them";
        return Utf8.IsValid(utf8) ? [] : [new Finding(XmlRules.ContentDropped, Severity.Warning, Message)];
    }

    /// <summary>
    /// Compares the XML declaration with the encoding in which a <see cref="StreamWriter"/> will store the text. It is an error if the
    /// stored bytes would load as other characters, and a warning if they would only contradict the declaration.
    /// </summary>
    public static Finding[] FindEncodingConflict(string text, Encoding writerEncoding)
    {
        byte[] stored = [.. writerEncoding.Preamble, .. writerEncoding.GetBytes(text)];
        SourceText loaded = SourceText.Decode(stored);
        byte[] expected = Encoding.UTF8.GetBytes(text);
        bool keepsCharacters = loaded.Utf8.Span.SequenceEqual(expected);
        if (keepsCharacters && loaded.EncodingError is null)
        {
            return [];
        }

        string declared = MessageText.Quote(XmlDeclaration.FindEncoding(expected, out _) ?? "UTF-8");
        string consequence = keepsCharacters ? "the file would contradict its declaration" : "some characters would be lost or misread";
        string message =
            $"the StreamWriter stores {writerEncoding.WebName} and the document's encoding is {declared}, so {consequence}; "
            + "save to the stream or the path instead";
        return [new Finding(XmlRules.Encoding, keepsCharacters ? Severity.Warning : Severity.Error, message)];
    }
}
