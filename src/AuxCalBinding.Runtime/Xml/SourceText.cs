using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// The text of a file as UTF-8, together with its encoding and byte-order mark, so that it can be saved in its original form.
/// </summary>
internal sealed class SourceText
{
    private readonly ReadOnlyMemory<byte> _byteOrderMark;

    // Null for UTF-8, whose bytes are used as they are, valid or not.
    private readonly Encoding? _encoding;

    private SourceText(ReadOnlyMemory<byte> utf8, ReadOnlyMemory<byte> byteOrderMark, Encoding? encoding)
    {
        Utf8 = utf8;
        _byteOrderMark = byteOrderMark;
        _encoding = encoding;
    }

    /// <summary>The text without its byte-order mark. Every offset in the runtime points into this.</summary>
    public ReadOnlyMemory<byte> Utf8 { get; }

    /// <summary>Whether the file's encoding can represent every character, so that new text never needs character references.</summary>
    private bool IsUnicode { get; init; }

    /// <summary>The error in the file's encoding or in the declaration of it, or null.</summary>
    public Diagnostic? EncodingError { get; private init; }

    /// <summary>Wraps text that is UTF-8 whatever its declaration says, such as the writer's output before it is encoded.</summary>
    public static SourceText FromUtf8(ReadOnlyMemory<byte> text) => new(text, byteOrderMark: default, encoding: null) { IsUnicode = true };

    /// <summary>
    /// Detects the encoding of a file and converts it to UTF-8. It does not throw: a problem is left in <see cref="EncodingError"/>.
    /// </summary>
    public static SourceText Decode(ReadOnlyMemory<byte> bytes)
    {
        (Encoding? wideEncoding, int markLength) = EncodingDetector.Detect(bytes.Span);
        ReadOnlyMemory<byte> mark = bytes[..markLength];
        ReadOnlyMemory<byte> body = bytes[markLength..];
        if (wideEncoding is not null)
        {
            return Transcode(body, mark, wideEncoding, isUnicode: true);
        }

        string? declared = XmlDeclaration.FindEncoding(body.Span, out int offset);
        Encoding? declaredEncoding = declared is null ? Encoding.UTF8 : EncodingDetector.FindByName(declared);
        if (declaredEncoding is UTF8Encoding)
        {
            return new SourceText(body, mark, encoding: null) { IsUnicode = true };
        }

        bool isAscii = Ascii.IsValid(body.Span);
        bool contradictsBytes = markLength > 0 || (declaredEncoding is ASCIIEncoding && !isAscii);
        if (declaredEncoding is not null && !contradictsBytes && EncodingDetector.IsAsciiCompatible(declaredEncoding))
        {
            return Transcode(body, mark, declaredEncoding, isUnicode: false);
        }

        // The declaration is of no use, so the bytes are read as UTF-8.
        string text;
        if (declaredEncoding is null)
        {
            text = $"the declared encoding {MessageText.Quote(declared!)} is unknown; declare UTF-8 and save the file as that";
        }
        else
        {
            bool isUtf8 = markLength > 0 || System.Text.Unicode.Utf8.IsValid(body.Span);
            text = $"the declaration says {declared}, but the bytes are {(isUtf8 ? "UTF-8" : "not")}; correct the declaration";
        }

        bool isAmbiguous = declaredEncoding is null && markLength == 0 && !isAscii;
        var diagnostic = new Diagnostic(XmlRules.Encoding, text) { Offset = offset, IsFatal = isAmbiguous };
        return new SourceText(body, mark, encoding: null) { EncodingError = diagnostic };
    }

    /// <summary>Replaces, in place, the characters of edited text that the file's encoding lacks with character references.</summary>
    public void EscapeUnencodable(ByteBuffer text, DiagnosticLog diagnostics)
    {
        if (!IsUnicode)
        {
            new UnencodableCharacterEscaper(_encoding, Utf8).Escape(text, diagnostics);
        }
    }

    /// <summary>Converts edited UTF-8 to the file's own encoding, in place, and restores the byte-order mark.</summary>
    public void Encode(ByteBuffer text)
    {
        if (_encoding is null && _byteOrderMark.IsEmpty)
        {
            return;
        }

        byte[] body = _encoding?.GetBytes(Encoding.UTF8.GetString(text.Written)) ?? text.Written.ToArray();
        text.Length = 0;
        text.Append(_byteOrderMark.Span);
        text.Append(body);
    }

    private static SourceText Transcode(ReadOnlyMemory<byte> body, ReadOnlyMemory<byte> mark, Encoding encoding, bool isUnicode)
    {
        string text = encoding.GetString(body.Span);
        byte[] utf8 = Encoding.UTF8.GetBytes(text);
        byte[] encodedAgain = encoding.GetBytes(text);
        Diagnostic? diagnostic = null;
        if (!body.Span.SequenceEqual(encodedAgain))
        {
            int intactLength = body.Span.CommonPrefixLength(encodedAgain);
            diagnostic = new Diagnostic(
                XmlRules.Encoding,
                $"the bytes here are not valid {encoding.WebName}; the file is damaged, cut short or in another encoding"
            )
            {
                Offset = Encoding.UTF8.GetByteCount(encoding.GetString(body.Span[..intactLength]).TrimEnd('\uFFFD')),
                IsFatal = true,
            };
        }
        else if (
            isUnicode
            && XmlDeclaration.FindEncoding(utf8, out int offset) is { } declared
            && EncodingDetector.FindByName(declared)?.GetType() != encoding.GetType()
        )
        {
            diagnostic = new Diagnostic(
                XmlRules.Encoding,
                $"the declaration says {MessageText.Quote(declared)}, but the bytes are {encoding.WebName}; correct the declaration"
            )
            {
                Offset = offset,
            };
        }

        return new SourceText(utf8, mark, encoding) { IsUnicode = isUnicode, EncodingError = diagnostic };
    }
}
