using System.Buffers;
using System.Text;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// The text of a file as UTF-8, together with its encoding and byte-order mark, so that it can be saved in its original form.
/// </summary>
internal sealed class SourceText
{
    /// <summary>What a byte-order mark becomes in a string, if the decoder does not remove it.</summary>
    public const char ByteOrderMarkCharacter = '\uFEFF';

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

    /// <summary>Whether the text came from a string that began with <see cref="ByteOrderMarkCharacter"/>.</summary>
    public bool WasStringWithByteOrderMark { get; private init; }

    /// <summary>Wraps text that is UTF-8 whatever its declaration says, such as the writer's output before it is encoded.</summary>
    public static SourceText FromUtf8(ReadOnlyMemory<byte> text) => new(text, byteOrderMark: default, encoding: null) { IsUnicode = true };

    /// <summary>
    /// Converts a string to UTF-8. Its characters are already decoded, so the encoding that it declares is only kept for saving it as
    /// bytes. A problem with the characters or with that encoding is left in <see cref="EncodingError"/>.
    /// </summary>
    /// <exception cref="DocumentFormatException">The text is larger than the limits allow.</exception>
    public static SourceText FromString(string xml, ReadLimits? limits)
    {
        ArgumentNullException.ThrowIfNull(xml);
        bool hasMark = xml.StartsWith(ByteOrderMarkCharacter);
        byte[] utf8 = ConvertToUtf8(xml.AsSpan(hasMark ? 1 : 0), limits ?? ReadLimits.Default, out Diagnostic? error);

        string? declared = XmlDeclaration.FindEncoding(utf8, out int offset);
        Encoding? encoding = declared is null ? Encoding.UTF8 : EncodingDetector.FindByName(declared);
        bool isWide = encoding is UnicodeEncoding or UTF32Encoding;
        if (encoding is null || !(isWide || EncodingDetector.IsAsciiCompatible(encoding)))
        {
            string message = $"the declared encoding {MessageText.Quote(declared!)} is not supported; declare UTF-8";
            error ??= new Diagnostic(XmlRules.Encoding, message) { Offset = offset };

            // ASCII with character references loads again, whatever the declaration says.
            encoding = Encoding.ASCII;
        }

        bool isUtf8 = encoding is UTF8Encoding;
        byte[] mark = isWide || (isUtf8 && hasMark) ? encoding.GetPreamble() : [];
        return new SourceText(utf8, mark, isUtf8 ? null : encoding)
        {
            IsUnicode = isUtf8 || isWide,
            EncodingError = error,
            WasStringWithByteOrderMark = hasMark,
        };
    }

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

    /// <summary>Returns an edited version of this text. It has the same XML declaration, and so the same encoding and error.</summary>
    public SourceText WithUtf8(ReadOnlyMemory<byte> edited) =>
        new(edited, _byteOrderMark, _encoding) { IsUnicode = IsUnicode, EncodingError = EncodingError };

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

    private static byte[] ConvertToUtf8(ReadOnlySpan<char> text, ReadLimits limits, out Diagnostic? error)
    {
        // The number of characters is checked first, so that the number of bytes cannot overflow.
        BoundedStreamReader.EnsureWithinLimit(text.Length, path: null, limits);
        int length = Encoding.UTF8.GetByteCount(text);
        BoundedStreamReader.EnsureWithinLimit(length, path: null, limits);

        byte[] utf8 = new byte[length];
        OperationStatus status = System.Text.Unicode.Utf8.FromUtf16(
            text,
            utf8,
            out int read,
            out int written,
            replaceInvalidSequences: false
        );
        error = null;
        if (status != OperationStatus.Done)
        {
            string message = $"U+{(int)text[read]:X4} is half of a surrogate pair, and no character; the text is damaged or cut short";
            error = new Diagnostic(XmlRules.Encoding, message) { Offset = written, IsFatal = true };
        }

        return utf8;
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
