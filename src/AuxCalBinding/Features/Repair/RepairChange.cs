using System.Globalization;

namespace AuxCalBinding;

/// <summary>One thing that a repair changed.</summary>
/// <param name="Rule">The rule that was broken, as in <see cref="Finding.Rule"/>.</param>
/// <param name="Line">The line of the XML before the repair, from 1; 0 for a document that was not read from XML.</param>
/// <param name="Message">One line for people: the place, and what it held before and after. Its wording may change.</param>
public sealed record RepairChange(string Rule, int Line, string Message)
{
    /// <summary>Gives <c>rule-name on line 3: message</c>.</summary>
    public override string ToString() =>
        Line == 0 ? $"{Rule}: {Message}" : string.Create(CultureInfo.InvariantCulture, $"{Rule} on line {Line}: {Message}");
}
