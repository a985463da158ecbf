using System.Globalization;

namespace AuxCalBinding.Runtime;

/// <summary>What a count attribute says. It is only ever compared, never allocated from.</summary>
internal readonly record struct DeclaredCount(double Value)
{
    /// <summary>Also reads what is no valid count but still a claim, such as 5.0 or -1.</summary>
    public static DeclaredCount? Parse(ReadOnlySpan<byte> text) =>
        RealParser.TryParse(XmlChars.Trim(text), out double value) ? new DeclaredCount(value) : null;

    public Fault Mismatch(string found, string cause) =>
        new(XmlRules.CountMismatch, string.Create(CultureInfo.InvariantCulture, $"found {found}, but count says {Value}; {cause}"))
        {
            IsFatal = true,
        };
}
