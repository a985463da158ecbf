namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: an element that can be a root, fill a wildcard or replace another.</summary>
/// <param name="info">Its declaration.</param>
/// <param name="type">Gives what reads it.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GlobalElement(ElementInfo info, Func<XsdType> type)
{
    /// <summary>The class that it is read into, unless an xsi:type names another.</summary>
    public Type? Class { get; init; }

    /// <summary>The names of the elements that may stand in its place, with spaces between them.</summary>
    public string Substitutes { get; init; } = "";

    internal ElementInfo Info { get; } = info;

    internal XsdType Type => field ??= type();

    /// <summary>Its own name, and those of its substitutes.</summary>
    internal string[] Names => field ??= [Info.Name, .. Substitutes.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
}
