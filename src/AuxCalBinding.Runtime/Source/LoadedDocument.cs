using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// The record of one load that a document keeps for saving and for locating findings. Each loaded object also carries its own
/// <see cref="TextOrigin"/>.
/// </summary>
internal sealed class LoadedDocument(LoadedText text, DiagnosticLog diagnostics)
{
    // The element offsets of the objects that have no field for an origin: a List<T> that stands for a counted list, and the classes that
    // releases 1.0 and 1.1 generated.
    private Dictionary<object, int>? _startsByObject;
    private HashSet<int>? _unreadableStarts;

    public LoadedText Text { get; } = text;

    /// <summary>The diagnostics of the load. </summary>
    public DiagnosticLog Diagnostics { get; } = diagnostics;

    /// <summary>The byte offset of the root element's start tag.</summary>
    public int RootStart => Text.RootStart;

    /// <summary>
    /// The length in bytes of the well-formed part of the text. That is the whole text unless a fatal error stopped the load.
    /// </summary>
    public int WellFormedLength { get; set; }

    /// <summary>
    /// True only if every number in an element was written in digits and fits a double. Callers can then skip the search for NaN and
    /// infinity.
    /// </summary>
    public bool IsAllFinite { get; set; } = true;

    /// <summary>Records that <paramref name="value"/> was loaded from the element at the byte offset <paramref name="start"/>.</summary>
    public void AttachOrigin(object value, int start)
    {
        if (value is IHasOrigin carrier)
        {
            carrier.Origin = new TextOrigin(Text, start);
        }
        else
        {
            _startsByObject ??= new Dictionary<object, int>(ReferenceEqualityComparer.Instance);
            _startsByObject[value] = start;
        }
    }

    /// <summary>Finds where an object was loaded from, or returns the default origin if it was not loaded.</summary>
    /// <param name="value">Any object of a model.</param>
    /// <param name="document">The document that is being saved or inspected, or null for a new one.</param>
    public static TextOrigin FindOrigin(object? value, LoadedDocument? document) =>
        value switch
        {
            IHasOrigin carrier => carrier.Origin,
            null => default,
            _ when document?._startsByObject?.TryGetValue(value, out int start) == true => new TextOrigin(document.Text, start),
            XElement element => TextOrigin.OfElement(element),
            _ => KeptText.Find(value) is TextOrigin kept ? kept : default,
        };

    /// <summary>Records that the element at a byte offset contains a fatal error.</summary>
    public void MarkUnreadable(int start)
    {
        _unreadableStarts ??= [];
        _unreadableStarts.Add(start);
    }

    /// <summary>Whether the element at a byte offset contains a fatal error.</summary>
    public bool IsUnreadable(int start) => _unreadableStarts?.Contains(start) == true;
}
