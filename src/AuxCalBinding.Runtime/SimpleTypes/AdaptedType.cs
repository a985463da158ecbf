using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// A simple type whose values a user's <see cref="ITextAdapter{T}"/> converts. <paramref name="lexicalType"/> validates the
/// text, and two values are equal if the adapter gives them the same text.
/// </summary>
internal sealed class AdaptedType<T>(SimpleType<string> lexicalType, ITextAdapter<T> adapter) : SimpleType<T>(lexicalType.Traits)
{
    internal override bool IsText => true;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T value)
    {
        Diagnostic? diagnostic = lexicalType.Parse(text, out string lexical);
        try
        {
            value = adapter.Parse(lexical);
            return diagnostic;
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException or OverflowException)
        {
            value = default!;
            return new Diagnostic(
                XmlRules.InvalidValue,
                $"found {MessageText.Quote(text)}: {MessageText.ToPrintableLine(exception.Message)}"
            )
            {
                IsFatal = true,
            };
        }
    }

    internal override string GetValueKey(ReadOnlySpan<byte> text) => lexicalType.GetValueKey(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => lexicalType.FindIds(text, found);

    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output) => output.Append(adapter.Format(value));

    internal override bool AreEqual(T left, T right) => adapter.Format(left) == adapter.Format(right);

    internal override int GetValueHashCode(T value) => adapter.Format(value).GetHashCode(StringComparison.Ordinal);

    internal override Diagnostic? Validate(T value, ReadOnlySpan<byte> example) =>
        lexicalType.Validate(adapter.Format(value), example) ?? base.Validate(value, example);
}
