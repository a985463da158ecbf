using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>The habits that new text follows: those of the loaded file, or ours.</summary>
/// <param name="LineEnd">It is empty if everything stands on one line.</param>
/// <param name="Indent">What each level adds.</param>
internal sealed record SourceLayout(byte[] LineEnd, byte[] Indent)
{
    // No indent is longer, so that neither a padded file nor a deep model can make the text grow out of proportion.
    private const int LongestLead = 256;

    public static SourceLayout Default { get; } = new([(byte)'\n'], [(byte)' ', (byte)' ']);

    public static SourceLayout Compact { get; } = new([], []);

    public byte Quote { get; private init; } = (byte)'"';

    /// <summary>For a new document, where its root says that the schema is.</summary>
    public string? SchemaLocation { get; init; }

    /// <summary>For a new document, the namespace of each prefix that its root declares.</summary>
    public IReadOnlyDictionary<string, string>? Prefixes { get; init; }

    public static SourceLayout Of(ReadOnlySpan<byte> text, int rootStart)
    {
        int nameEnd = XmlChars.NameEnd(text, rootStart + 1);
        int contentStart = Markup.TagEnd(text, nameEnd);
        int child = Markup.NextTag(text, contentStart);
        bool hasChild = text[contentStart - 2] != '/' && text[child + 1] != '/' && IsBlank(text[contentStart..child]);
        ReadOnlySpan<byte> lead = hasChild ? LeadBefore(text, XmlChars.SkipSpaces(text, contentStart)) : [];
        ReadOnlySpan<byte> indent = lead.TrimStart("\r\n"u8);
        SourceLayout layout =
            !hasChild ? Default with { LineEnd = Encoding.ASCII.GetBytes(text.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n") }
            : indent.Length == lead.Length ? Compact
            : new SourceLayout([.. lead[..^indent.Length]], [.. indent]);
        return AttributeSpan.TryRead(text, nameEnd, out AttributeSpan first) ? layout with { Quote = text[first.ValueEnd] } : layout;
    }

    /// <summary>Gives a copy of some declarations, in their order.</summary>
    /// <exception cref="ArgumentException">XML does not allow one.</exception>
    public static IReadOnlyDictionary<string, string> CheckPrefixes(IReadOnlyDictionary<string, string> prefixes)
    {
        foreach ((string prefix, string uri) in prefixes)
        {
            bool isName = prefix.Length == 0 || (NameType.IsNCName(prefix) && prefix is not ("xml" or "xmlns"));
            if (
                !isName
                || uri is null or "" or Xml.Prefixes.XmlNamespace or Xml.Prefixes.XmlnsNamespace
                || XmlChars.IndexOfIllegal(uri) >= 0
            )
            {
                throw new ArgumentException(
                    $"The prefix {Wording.Quote(prefix)} cannot be bound to {Wording.Quote(uri ?? "")}.",
                    nameof(prefixes)
                );
            }
        }

        return new OrderedDictionary<string, string>(prefixes);
    }

    /// <summary>The line break and indent before an offset. Without a line break, it is one space at most.</summary>
    public static ReadOnlySpan<byte> LeadBefore(ReadOnlySpan<byte> text, int offset)
    {
        int start = offset;
        while (start > 0 && offset - start < LongestLead && text[start - 1] is (byte)' ' or (byte)'\t')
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

    public static bool BreaksLine(ReadOnlySpan<byte> lead) => lead is [(byte)'\n' or (byte)'\r', ..];

    public bool CanIndent(int leadLength) => leadLength + Indent.Length < LongestLead;

    private static bool IsBlank(ReadOnlySpan<byte> content) => XmlChars.IsBlank(DecodedText.Of(content, isText: false));
}
