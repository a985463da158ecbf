namespace AuxCalBinding.Runtime;

/// <summary>A type with one more facet. A value that breaks it is still unambiguous, so the fault is not fatal.</summary>
/// <param name="baseType">The type without the facet.</param>
/// <param name="expected">What the facet asks for, to follow "expected".</param>
/// <param name="holds">Tests a value and its text.</param>
internal sealed class RestrictedType<T>(SimpleType<T> baseType, string expected, Func<T, ReadOnlySpan<byte>, bool> holds) : SimpleType<T>
{
    public string Rule { get; init; } = XmlRules.Facet;

    internal override bool IsText => baseType.IsText;

    public override int CountOf(T value) => baseType.CountOf(value);

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T value) => baseType.Parse(text, out value) ?? Check(value, text);

    internal override Fault? ParseCounted(ReadOnlySpan<byte> text, DeclaredCount count, out T value) =>
        baseType.ParseCounted(text, count, out value) ?? Check(value, text);

    // A spelling that follows the example can break a pattern that the plain one meets.
    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int start = output.Length;
        baseType.Format(value, example, output);
        if (!example.IsEmpty && !holds(value, output.Written[start..]))
        {
            output.Length = start;
            baseType.Format(value, [], output);
        }
    }

    internal override bool Same(T left, T right) => baseType.Same(left, right);

    internal override string Normalise(ReadOnlySpan<byte> text) => baseType.Normalise(text);

    internal override Fault? Validate(T value, ReadOnlySpan<byte> example) =>
        baseType.Validate(value, example) ?? base.Validate(value, example);

    internal override void Rewrite(T value, ref TextEditor editor)
    {
        if (CountOf(value) >= 0)
        {
            baseType.Rewrite(value, ref editor);
        }
        else
        {
            base.Rewrite(value, ref editor);
        }
    }

    private Fault? Check(T value, ReadOnlySpan<byte> text) =>
        holds(value, text) ? null : Unreadable(Rule, IsText ? text : XmlChars.Trim(text), expected) with { IsFatal = false };
}
