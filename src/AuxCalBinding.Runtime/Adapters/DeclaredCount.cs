using System.Globalization;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Adapters;

/// <summary>
/// The number in a count attribute, such as the 3 of <c>&lt;values count="3"&gt;</c>. No property holds it. Reading compares it with
/// the values or child elements that are really there, and writing computes it from the model. No array is ever allocated from it,
/// so a huge count in a small file costs nothing.
/// </summary>
internal readonly record struct DeclaredCount(double Value)
{
    /// <summary>
    /// Returns null if the text is not a number. It accepts numbers that are not valid counts, such as 5.0 or -1, so that they too
    /// can be compared with what the element holds.
    /// </summary>
    public static DeclaredCount? Parse(ReadOnlySpan<byte> text) =>
        RealParser.TryParse(XmlChars.Trim(text), out double value) ? new DeclaredCount(value) : null;

    /// <summary>
    /// Parses the text of the element that has this count. A mismatch is fatal, because a value that was lost from an array would
    /// shift all later ones.
    /// </summary>
    public Diagnostic? ParseValues<T>(SimpleType<T> type, ReadOnlySpan<byte> text, out T values)
    {
        Diagnostic? diagnostic = type.ParseWithCount(text, Value, out values);
        if (diagnostic is { IsFatal: true })
        {
            return diagnostic;
        }

        // CountOf is negative for a type that is not a list.
        int found = type.CountOf(values);
        bool isCounted = found >= 0;
        return isCounted && found != Value
            ? CreateMismatchError(MessageText.FormatCount(found, "value"), "a value was lost or added, or the count is stale")
            : diagnostic;
    }

    /// <summary>
    /// Compares this count with the children of an element that wraps a list. A mismatch is not fatal, because each child is still
    /// read correctly.
    /// </summary>
    /// <param name="childName">The name of the repeated child.</param>
    /// <param name="found">How many children have that name.</param>
    /// <param name="unknown">How many have a name that the schema lacks. They may be misspelled items, so the count may include them.</param>
    public Diagnostic? CheckChildren(string childName, int found, int unknown)
    {
        if (Value == found || Value == found + unknown)
        {
            return null;
        }

        string children = MessageText.FormatCount(found, $"<{childName}> element");
        return CreateMismatchError(children, $"if none is missing, set it to {found}") with { IsFatal = false };
    }

    /// <summary>Creates the fatal error for an element whose content does not match its count.</summary>
    public Diagnostic CreateMismatchError(string found, string cause)
    {
        string message = string.Create(CultureInfo.InvariantCulture, $"found {found}, but count says {Value}; {cause}");
        return new Diagnostic(XmlRules.CountMismatch, message) { IsFatal = true };
    }
}
