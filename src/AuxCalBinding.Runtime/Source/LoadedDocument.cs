using System.Xml.Linq;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.Source;

/// <summary>What a document keeps of its loading, beyond what each object carries.</summary>
internal sealed class LoadedDocument(LoadedText text, FaultLog faults)
{
    // A bare list has no field for an origin, and neither have the classes of releases before 1.2.
    private Dictionary<object, int>? _starts;
    private HashSet<int>? _unreadable;

    public LoadedText Text { get; } = text;

    /// <summary>The faults that a save need not refuse.</summary>
    public FaultLog Faults { get; } = faults;

    public int RootStart { get; set; }

    /// <summary>How much of the text is well-formed, which is all of it unless a fault is fatal.</summary>
    public int SoundLength { get; set; }

    /// <summary>True only if every number in an element was written in digits and fits a double.</summary>
    public bool IsAllFinite { get; set; } = true;

    public void Attach(object value, int start)
    {
        if (value is IHasOrigin carrier)
        {
            carrier.Origin = new TextOrigin(Text, start);
        }
        else
        {
            (_starts ??= new Dictionary<object, int>(ReferenceEqualityComparer.Instance))[value] = start;
        }
    }

    public static TextOrigin OriginOf(object? value, LoadedDocument? document) =>
        value switch
        {
            IHasOrigin carrier => carrier.Origin,
            null => default,
            _ when document?._starts?.TryGetValue(value, out int start) == true => new TextOrigin(document.Text, start),
            XElement element => TextOrigin.OfElement(element),
            _ => KeptText.Find(value) is TextOrigin kept ? kept : default,
        };

    public void NoteUnreadable(int start) => (_unreadable ??= []).Add(start);

    /// <summary>Whether something in the element at this offset has a fatal fault.</summary>
    public bool IsUnreadable(int start) => _unreadable?.Contains(start) == true;
}
