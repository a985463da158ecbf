using System.Globalization;

namespace AuxCalBinding;

/// <summary>One change that a repair made.</summary>
/// <param name="Rule">The rule that was broken, as in <see cref="Finding.Rule"/>.</param>
/// <param name="Line">The line in the XML before the repair, counted from 1. It is 0 if the document was not read from XML.</param>
/// <param name="Message">A one-line description of the location and its old and new content. Its wording may change.</param>
public sealed record RepairChange(string Rule, int Line, string Message)
{
    /// <summary>Formats the change as <c>rule-name on line 3: message</c>.</summary>
    public override string ToString() =>
        Line == 0 ? $"{Rule}: {Message}" : string.Create(CultureInfo.InvariantCulture, $"{Rule} on line {Line}: {Message}");
}
