using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Validation;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// The text of a loaded file, and what the reader found out about it. All objects loaded from the file share one instance. It refers to
/// none of them, so that one object keeps no other alive, and it does not change after the load.
/// </summary>
internal sealed class LoadedText(SourceText source, bool isLenient)
{
    public SourceText Source { get; } = source;

    /// <summary>The text as UTF-8. Every offset into a loaded text counts these bytes.</summary>
    public ReadOnlySpan<byte> Bytes => Source.Utf8.Span;

    /// <summary>Whether the file was loaded with <see cref="ReadOptions.Lenient"/>.</summary>
    public bool IsLenient { get; } = isLenient;

    /// <summary>The namespace prefixes in scope at each offset. It is null if no tag uses a prefix or declares a namespace.</summary>
    public PrefixScopeMap? Prefixes { get; set; }

    /// <summary>
    /// The namespace that a lenient load accepted on the root in place of the schema's, or null if the root had the right one.
    /// </summary>
    public NamespaceAlias? Alias { get; set; }

    /// <summary>
    /// Whether the load reported any error or warning, such as unknown content or a value that its property cannot hold in full.
    /// </summary>
    public bool HasDiagnostics { get; set; }

    /// <summary>The errors that the load reported. A save is not refused for these.</summary>
    public ErrorSite[] Errors { get; set; } = [];

    public bool HasErrors => Errors.Length > 0;

    /// <summary>The byte offset of the root element's start tag.</summary>
    public int RootStart { get; set; }

    /// <summary>Whether any tag has xsi:type or xsi:nil.</summary>
    public bool HasXsiAttributes { get; set; }

    /// <summary>
    /// Whether the text has details that the model does not hold: nil elements, absent count attributes, an xsi:type on a simple value,
    /// the offset of a time, or values that their properties hold only in part.
    /// </summary>
    public bool HasUnmodelledDetail { get; set; }

    /// <summary>
    /// The offsets of the elements and attribute values that a lenient load replaced with a placeholder, or null if there are none.
    /// </summary>
    public HashSet<int>? PlaceholderOffsets { get; set; }

    /// <summary>
    /// The property values that only approximate their text, such as a time whose text has more digits than a DateTime. It is null if
    /// there are none.
    /// </summary>
    public HashSet<object>? ApproximatedValues { get; set; }

    /// <summary>Whether writing the loaded objects without this text could lose more than spelling and comments.</summary>
    public bool MayHoldMoreThanModel => HasDiagnostics || HasUnmodelledDetail;

    /// <summary>
    /// The namespace prefixes in scope at a byte offset. An offset inside a start tag includes that tag's own declarations.
    /// </summary>
    public PrefixScope PrefixesAt(int offset) => Prefixes?.GetScopeAt(offset) ?? Xml.PrefixScope.Empty;
}
