using System.Text;

namespace AuxCalBinding.Packaging.Storage;

/// <summary>
/// Reads the names in an archive, which may be in a code page that it does not state. A byte that is not UTF-8 becomes U+FFFD
/// and its two hexadecimal digits, so that different names stay apart.
/// </summary>
internal sealed class EntryNames : DecoderFallback
{
    private const char Escape = '\uFFFD';

    public static Encoding Encoding { get; } =
        Encoding.GetEncoding(Encoding.UTF8.CodePage, EncoderFallback.ReplacementFallback, new EntryNames());

    // An ill-formed sequence has at most three bytes.
    public override int MaxCharCount => 7;

    public static bool IsEscaped(string name) => name.Contains(Escape);

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Digits();

    private sealed class Digits : DecoderFallbackBuffer
    {
        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            (_text, _next) = (Escape + Convert.ToHexString(bytesUnknown), 0);
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious() => _next > 0 && --_next >= 0;
    }
}
