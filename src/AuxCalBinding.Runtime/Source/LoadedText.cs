using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>A file's text, which all objects from it share. It refers to none of them, and does not change once it is read.</summary>
internal sealed class LoadedText(SourceText source, bool isLenient)
{
    public SourceText Source { get; } = source;

    public ReadOnlySpan<byte> Bytes => Source.Utf8.Span;

    public bool IsLenient { get; } = isLenient;

    /// <summary>Null if no tag uses a prefix or declares a namespace.</summary>
    public PrefixHistory? Prefixes { get; set; }

    /// <summary>After a lenient load, the namespace that the root has in place of the schema's.</summary>
    public NamespaceAlias? Alias { get; set; }

    /// <summary>Whether it had any finding, such as unknown content or a value that its property cannot hold in full.</summary>
    public bool HasFaults { get; set; }

    public bool HasErrors { get; set; }

    /// <summary>Whether any tag has xsi:type or xsi:nil.</summary>
    public bool HasInstanceAttributes { get; set; }

    /// <summary>Whether it has nil elements, absent counts, or values that their properties hold only in part.</summary>
    public bool HasParticulars { get; set; }

    /// <summary>After a lenient load, the offsets of the elements and attribute values for which the model has a placeholder.</summary>
    public HashSet<int>? UnknownValues { get; set; }

    /// <summary>The values that properties hold in place of what the text says exactly.</summary>
    public HashSet<object>? NearestValues { get; set; }

    /// <summary>Whether writing its objects anew could lose more than spelling and comments.</summary>
    public bool SaysMore => HasFaults || HasParticulars;

    public Prefixes PrefixesAt(int offset) => Prefixes?.At(offset) ?? Xml.Prefixes.None;
}
