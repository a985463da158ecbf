using System.Text;

namespace AuxCalBinding.Runtime;

/// <summary>The habits that new text follows: those of the loaded file, or ours.</summary>
internal sealed record SourceLayout(string LineEnd, string Indent)
{
    public static SourceLayout Default { get; } = new("\n", "  ");

    public static SourceLayout Compact { get; } = new("", "");

    /// <summary>The loaded file, or null for a new document.</summary>
    public SourceMap? Map { get; private init; }

    public byte Quote { get; private init; } = (byte)'"';

    public bool IsUnicode { get; init; } = true;

    /// <summary>For a new document, where its root says that the schema is.</summary>
    public string? SchemaLocation { get; init; }

    public static SourceLayout Of(SourceMap map)
    {
        string lead =
            map.FirstChild(0) is not SourceMap.None and int child && map[child].Element.Key != ElementInfo.TextKey
                ? LeadOf(map, child)
                : (map.Text.IndexOf("\r\n"u8) >= 0 ? "\r\n" : "\n") + Default.Indent;
        string indent = lead.TrimStart('\r', '\n');
        string lineEnd = lead[..^indent.Length];
        bool hasAttribute = AttributeSpan.TryRead(map.Text, map[0].Start + 1 + map.NameOf(0).Length, out AttributeSpan first);
        return new SourceLayout(lineEnd, lineEnd.Length == 0 ? "" : indent)
        {
            Map = map,
            IsUnicode = map.Source.IsUnicode,
            Quote = hasAttribute ? map.Text[first.ValueEnd] : (byte)'"',
        };
    }

    /// <summary>The white space before an element, from the last line break on.</summary>
    public static string LeadOf(SourceMap map, int node)
    {
        ReadOnlySpan<byte> before = map.Text[..map[node].Start];
        int start = before.TrimEnd(" \t"u8).Length;
        start -=
            before[..start].EndsWith("\r\n"u8) ? 2
            : before[..start] is [.., (byte)'\n' or (byte)'\r'] ? 1
            : 0;
        return Encoding.ASCII.GetString(before[start..]);
    }
}
