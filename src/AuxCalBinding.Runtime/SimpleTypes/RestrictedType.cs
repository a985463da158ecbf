using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>
/// A simple type with one more facet than its base type. Breaking a facet is not fatal, because the value is still known.
/// </summary>
/// <param name="baseType">The type without the facet.</param>
/// <param name="expected">Describes what the facet requires, as a phrase that follows "expected" in a message.</param>
/// <param name="holds">Tests whether a value and its text satisfy the facet.</param>
/// <param name="narrower">A second type that the text must also have. It decides the value's key and whether the value is an ID.</param>
internal sealed class RestrictedType<T>(
    SimpleType<T> baseType,
    string expected,
    Func<T, ReadOnlySpan<byte>, bool> holds,
    ILexicalType? narrower = null
) : SimpleType<T>(baseType.Traits | (narrower?.Traits ?? TextTraits.None))
{
    /// <summary>The rule that a value breaks if it does not satisfy the facet.</summary>
    public string Rule { get; init; } = XmlRules.Facet;

    /// <summary>
    /// Returns the spellings to try for a value. It is set only for a facet, such as a pattern, that one spelling of a value can
    /// satisfy and another break.
    /// </summary>
    public Func<T, IEnumerable<string>>? Respell { get; init; }

    internal override bool IsText => baseType.IsText;

    internal override T Placeholder => baseType.Placeholder;

    public override int CountOf(T value) => baseType.CountOf(value);

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T value)
    {
        Fault? earlier = baseType.Parse(text, out value);
        return Check(earlier, value, text);
    }

    internal override Fault? ParseWithCount(ReadOnlySpan<byte> text, double count, out T value)
    {
        Fault? earlier = baseType.ParseWithCount(text, count, out value);
        return Check(earlier, value, text);
    }

    // The spelling that follows the example is tried first, then the default spelling, and then the alternatives. If none satisfies the
    // facet, the default spelling is written, and validation reports it.
    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int start = output.Length;
        baseType.Format(value, example, output);
        if (Respell is null || holds(value, output.Written[start..]))
        {
            return;
        }

        string plain = baseType.Spell(value);
        output.Length = start;
        output.Append(Respell(value).Prepend(plain).FirstOrDefault(text => IsSound(value, text)) ?? plain);
    }

    internal override IEnumerable<string> Spellings(T value) =>
        (Respell?.Invoke(value) ?? baseType.Spellings(value)).Where(text => holds(value, Utf8(text)));

    internal override IEnumerable<IEnumerable<string>>? ItemSpellings(T value) => baseType.ItemSpellings(value);

    internal override bool Same(T left, T right) => baseType.Same(left, right);

    internal override int HashOf(T value) => baseType.HashOf(value);

    internal override bool ReadsBackAs(T value, T again) => baseType.ReadsBackAs(value, again);

    internal override bool HasBareName(T value) => baseType.HasBareName(value);

    internal override bool Matches(ReadOnlySpan<byte> text, T value) => baseType.Matches(text, value);

    internal override string Normalise(ReadOnlySpan<byte> text) => baseType.Normalise(text);

    internal override string KeyOf(ReadOnlySpan<byte> text) => (narrower ?? baseType).KeyOf(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => (narrower ?? baseType).FindIds(text, found);

    internal override int? LengthOf(T value, ReadOnlySpan<byte> text) => baseType.LengthOf(value, text);

    internal override Func<T, ReadOnlySpan<byte>, int?> OrderTo(string bound) => baseType.OrderTo(bound);

    internal override Fault? Validate(T value, ReadOnlySpan<byte> example) =>
        baseType.Validate(value, example) is { IsFatal: true } fault ? fault : base.Validate(value, example);

    // A list is edited word by word on a copy of the editor. If the result breaks the pattern, the whole text is replaced instead.
    internal override void Rewrite(T value, ref TextEditor editor)
    {
        bool isList = CountOf(value) >= 0;
        if (isList)
        {
            TextEditor trial = editor;
            int start = editor.Output.Length;
            baseType.Rewrite(value, ref trial);
            trial.Finish();
            bool isSound = Respell is null || holds(value, new DecodedText(editor.Output.Written[start..], LineEnds.Keep).Text);
            if (isSound)
            {
                editor = trial;
                return;
            }

            editor.Output.Length = start;
        }

        base.Rewrite(value, ref editor);
    }

    private bool IsSound(T value, string text) =>
        holds(value, Utf8(text))
        && baseType.Parse(Utf8(text), out T again) is not { Severity: Severity.Error }
        && ReadsBackAs(value, again);

    private Fault? Check(Fault? earlier, T value, ReadOnlySpan<byte> text)
    {
        if (earlier is { Severity: Severity.Error } || holds(value, text))
        {
            return earlier;
        }

        Fault fault = narrower?.Check(text) ?? Unreadable(Rule, IsText ? text : XmlChars.Trim(text), expected);
        return fault with { IsFatal = false };
    }
}
