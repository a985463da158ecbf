using System.Text;

namespace AuxCalBinding.Runtime;

// Turns the names of the tables into those of the file, and back.
internal sealed partial class StartTagWriter
{
    private SchemaInfo Schema => root.Schema!;

    private ReadOnlyMemory<byte> NewName(ElementInfo element)
    {
        if (element.Prefix.Length == 0 && (namespaces.UriOf("") == "" || (root.Schema?.IsPlain ?? true)))
        {
            return element.Utf8Local;
        }

        string uri = Schema.UriOf(element.Prefix);
        if (_frame.Parent is null && uri == Schema.DefaultNamespace)
        {
            namespaces.TryBind("", uri);
        }

        return Encoding.UTF8.GetBytes(namespaces.ElementName(uri, Encoding.UTF8.GetString(element.Utf8Local)));
    }

    private ReadOnlyMemory<byte> AdoptName(int basis)
    {
        SourceMap map = layout.Map!;
        int start = map[basis].Start;
        if (map.Namespaces is { } scope)
        {
            namespaces.Adopt(scope.At(start), scope.At(start + 1), map.Text[start..map[basis].End]);
        }

        return map.NameOf(basis);
    }

    private string AttributeName(string name) =>
        namespaces.AttributeName(Schema.UriOf(Prefixes.Split(name).Prefix), Prefixes.Split(name).Local);

    private AttributeInfo? FindQualified(AttributeInfo[] declared, ReadOnlySpan<byte> written) =>
        Array.Exists(declared, info => info.IsQualified) && namespaces.UriOf(NamespaceScope.PrefixIn(written)) is { } uri
            ? AttributeInfo.Find(
                declared,
                Encoding.UTF8.GetBytes(Schema.NameOf(uri, Encoding.UTF8.GetString(NamespaceScope.LocalIn(written))))
            )
            : null;
}
