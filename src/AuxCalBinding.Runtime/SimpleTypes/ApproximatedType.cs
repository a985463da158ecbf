using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// A simple type whose C# type cannot hold every XSD value, such as <see cref="decimal"/> or <see cref="DateTime"/>. Reading
/// gives the nearest value, with a warning if anything is lost. Facets are validated against the text, so they stay exact.
/// </summary>
internal abstract class ApproximatedType<T, TExact>(ExactType<TExact> exactType) : SimpleType<T>
    where TExact : struct, IParsable<TExact>
{
    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T value)
    {
        value = default!;
        if (exactType.Parse(text, out TExact exact) is { } diagnostic)
        {
            return diagnostic;
        }

        return TryConvert(exact, out value)
            ? null
            : new Diagnostic(
                XmlRules.Precision,
                $"{typeof(T).Name} cannot hold all of {MessageText.Quote(XmlChars.Trim(text))}, so it has the nearest value, {FormatToString(value)}; "
                    + "the text is kept until the value changes, and the binding setting exact=\"true\" gives an exact type"
            )
            {
                Severity = Severity.Warning,
            };
    }

    internal override Func<T, ReadOnlySpan<byte>, int?> CreateBoundComparer(string bound)
    {
        TExact limit = exactType.ValueOf(bound);
        return (_, text) => exactType.Parse(text, out TExact exact) is null ? exactType.Compare(exact, limit) : null;
    }

    internal override string GetValueKey(ReadOnlySpan<byte> text) => exactType.GetValueKey(text);

    /// <summary>Converts to the nearest value, and returns whether nothing was lost.</summary>
    protected abstract bool TryConvert(TExact exact, out T nearest);
}
