using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// The formatting conventions that newly written text follows: those of the loaded file, or the defaults for a new document.
/// </summary>
/// <remarks>In the writer, an "indentation" is the line break together with the spaces or tabs that precede a tag.</remarks>
/// <param name="LineEnd">The line break. It is empty if the whole document is on one line.</param>
/// <param name="Indent">The white space that each level of nesting adds.</param>
internal sealed record SourceLayout(byte[] LineEnd, byte[] Indent)
{
    // Indentation is capped, so that neither a padded file nor a deep model can make the output grow out of proportion.
    private const int MaxIndentationLength = 256;

    public static SourceLayout Default { get; } = new([(byte)'\n'], [(byte)' ', (byte)' ']);

    public static SourceLayout Compact { get; } = new([], []);

    /// <summary>The quote character around the values of new attributes.</summary>
    public byte Quote { get; private init; } = (byte)'"';

    /// <summary>For a new document, the value of the root's xsi:schemaLocation or xsi:noNamespaceSchemaLocation.</summary>
    public string? SchemaLocation { get; init; }

    /// <summary>For a new document, the namespace of each prefix that its root declares.</summary>
    public IReadOnlyDictionary<string, string>? Prefixes { get; init; }

    /// <summary>Detects the conventions of a loaded file from its root's start tag and the indentation of the root's first child.</summary>
    public static SourceLayout Detect(ReadOnlySpan<byte> text, int rootStart)
    {
        int nameEnd = XmlChars.FindNameEnd(text, rootStart + 1);
        int contentStart = MarkupScanner.FindTagEnd(text, nameEnd);
        int child = MarkupScanner.FindNextTag(text, contentStart);
        bool hasChild = text[contentStart - 2] != '/' && text[child + 1] != '/' && IsBlank(text[contentStart..child]);
        SourceLayout layout;
        if (hasChild)
        {
            ReadOnlySpan<byte> indentation = FindIndentation(text, XmlChars.SkipSpaces(text, contentStart));
            ReadOnlySpan<byte> indent = indentation.TrimStart("\r\n"u8);
            bool hasLineBreak = indent.Length < indentation.Length;
            layout = hasLineBreak ? new SourceLayout([.. indentation[..^indent.Length]], [.. indent]) : Compact;
        }
        else
        {
            string lineEnd = text.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n";
            layout = Default with { LineEnd = Encoding.ASCII.GetBytes(lineEnd) };
        }

        return AttributeSpan.TryRead(text, nameEnd, out AttributeSpan first) ? layout with { Quote = text[first.ValueEnd] } : layout;
    }

    /// <summary>Validates namespace declarations, and returns a copy of them in the same order.</summary>
    /// <exception cref="ArgumentException">XML does not allow one.</exception>
    /// <exception cref="ArgumentException">XML does not allow one of the declarations.</exception>
    public static IReadOnlyDictionary<string, string> CheckPrefixes(IReadOnlyDictionary<string, string> prefixes)
    {
        foreach ((string prefix, string uri) in prefixes)
        {
            bool isValidPrefix = prefix.Length == 0 || (TokenType.IsNCName(prefix) && prefix is not ("xml" or "xmlns"));
            bool isReservedOrEmpty = uri is null or "" or Xml.PrefixScope.XmlNamespace or Xml.PrefixScope.XmlnsNamespace;
            if (!isValidPrefix || isReservedOrEmpty || XmlChars.IndexOfIllegal(uri!) >= 0)
            {
                throw new ArgumentException(
                    $"The prefix {MessageText.Quote(prefix)} cannot be bound to {MessageText.Quote(uri ?? "")}.",
                    nameof(prefixes)
                );
            }
        }

        return new OrderedDictionary<string, string>(prefixes);
    }

    /// <summary>
    /// Returns the line break and indent directly before an offset. If there is no line break, the result is one space at most.
    /// </summary>
    public static ReadOnlySpan<byte> FindIndentation(ReadOnlySpan<byte> text, int offset)
    {
        int start = offset;
        while (start > 0 && offset - start < MaxIndentationLength && text[start - 1] is (byte)' ' or (byte)'\t')
        {
            start--;
        }

        return text[..start] switch
        {
            [.., (byte)'\r', (byte)'\n'] => text[(start - 2)..offset],
            [.., (byte)'\n' or (byte)'\r'] => text[(start - 1)..offset],
            _ => text[Math.Max(start, offset - 1)..offset],
        };
    }

    public static bool StartsWithLineBreak(ReadOnlySpan<byte> indentation) => indentation is [(byte)'\n' or (byte)'\r', ..];

    /// <summary>Whether an indentation of this length may grow by another level.</summary>
    public bool CanIndent(int indentationLength) => indentationLength + Indent.Length < MaxIndentationLength;

    private static bool IsBlank(ReadOnlySpan<byte> content) => XmlChars.IsAllWhiteSpace(DecodedText.Decode(content, isText: false));
}
