using System.Text;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// Decodes the names of archive entries that are not valid UTF-8, because an archive may use a code page without declaring it. Invalid
/// bytes become U+FFFD followed by their hexadecimal digits, so that different names remain different.
/// </summary>
internal sealed class EntryNameDecoderFallback : DecoderFallback
{
    private const char Escape = '\uFFFD';

    /// <summary>UTF-8 with this fallback.</summary>
    public static Encoding Encoding { get; } =
        Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, new EntryNameDecoderFallback());

    // An invalid sequence has at most three bytes. It becomes the escape character and two digits for each byte.
    public override int MaxCharCount => 7;

    /// <summary>Whether a decoded name had bytes that are not UTF-8.</summary>
    public static bool HasEscapedBytes(string name) => name.Contains(Escape);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new EscapeBuffer();

    /// <summary>Hands the decoder the characters that replace one invalid sequence.</summary>
    private sealed class EscapeBuffer : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = Escape + Convert.ToHexString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            if (_next == 0)
            {
                return false;
            }

            _next--;
            return true;
        }
    }
}
