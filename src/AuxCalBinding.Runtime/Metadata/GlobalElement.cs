namespace AuxCalBinding.Runtime.CompilerServices;

/// <summary>For generated code: a global element, which can be a root, match a wildcard or substitute for another element.</summary>
/// <param name="info">The element's declaration.</param>
/// <param name="type">Returns the element's type. It is called when the type is first needed.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GlobalElement(ElementInfo info, Func<XsdType> type)
{
    /// <summary>The class that the element is read into, unless an xsi:type names another.</summary>
    public Type? Class { get; init; }

    /// <summary>The names of the elements that may substitute for this one, separated by spaces.</summary>
    public string Substitutes { get; init; } = "";

    internal ElementInfo Info { get; } = info;

    internal XsdType Type => field ??= type();

    /// <summary>The element's own name, followed by those of its substitutes.</summary>
    internal string[] NameAndSubstitutes => field ??= [Info.Name, .. Substitutes.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
}
