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
/// <param name="isSatisfied">Tests whether a value and its text satisfy the facet.</param>
/// <param name="narrower">A second type that the text must also have. It decides the value's key and whether the value is an ID.</param>
internal sealed class RestrictedType<T>(
    SimpleType<T> baseType,
    string expected,
    Func<T, ReadOnlySpan<byte>, bool> isSatisfied,
    ILexicalType? narrower = null
) : SimpleType<T>(baseType.Traits | (narrower?.Traits ?? TextTraits.None))
{
    /// <summary>The rule that a value breaks if it does not satisfy the facet.</summary>
    public string Rule { get; init; } = XmlRules.Facet;

    /// <summary>
    /// Returns the spellings to try for a value. It is set only for a facet, such as a pattern, that one spelling of a value can
    /// satisfy and another break.
    /// </summary>
    public Func<T, IEnumerable<string>>? AlternativeSpellings { get; init; }

    internal override bool IsText => baseType.IsText;

    internal override T Placeholder => baseType.Placeholder;

    public override int CountOf(T value) => baseType.CountOf(value);

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T value)
    {
        Diagnostic? baseDiagnostic = baseType.Parse(text, out value);
        return ValidateFacet(baseDiagnostic, value, text);
    }

    internal override Diagnostic? ParseWithCount(ReadOnlySpan<byte> text, double count, out T value)
    {
        Diagnostic? baseDiagnostic = baseType.ParseWithCount(text, count, out value);
        return ValidateFacet(baseDiagnostic, value, text);
    }

    // The spelling that follows the example is tried first, then the default spelling, and then the alternatives. If none satisfies the
    // facet, the default spelling is written, and validation reports it.
    internal override void Format(T value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        int start = output.Length;
        baseType.Format(value, example, output);
        if (AlternativeSpellings is null || isSatisfied(value, output.Written[start..]))
        {
            return;
        }

        string defaultSpelling = baseType.FormatToString(value);
        output.Length = start;
        output.Append(
            AlternativeSpellings(value).Prepend(defaultSpelling).FirstOrDefault(text => IsValidSpelling(value, text)) ?? defaultSpelling
        );
    }

    internal override IEnumerable<string> GetSpellings(T value) =>
        (AlternativeSpellings?.Invoke(value) ?? baseType.GetSpellings(value)).Where(text => isSatisfied(value, ToUtf8(text)));

    internal override IEnumerable<IEnumerable<string>>? GetItemSpellings(T value) => baseType.GetItemSpellings(value);

    internal override bool AreEqual(T left, T right) => baseType.AreEqual(left, right);

    internal override int GetValueHashCode(T value) => baseType.GetValueHashCode(value);

    internal override bool ReadsBackAs(T value, T readBack) => baseType.ReadsBackAs(value, readBack);

    internal override bool HasNameWithoutNamespace(T value) => baseType.HasNameWithoutNamespace(value);

    internal override bool IsSpellingOf(ReadOnlySpan<byte> text, T value) => baseType.IsSpellingOf(text, value);

    internal override string? DescribeGuess(T value, ReadOnlySpan<byte> sourceText) => baseType.DescribeGuess(value, sourceText);

    internal override Func<T, SourceExcerpt?> CreateExcerpter(byte[] sourceText) => baseType.CreateExcerpter(sourceText);

    internal override string Normalize(ReadOnlySpan<byte> text) => baseType.Normalize(text);

    internal override string GetValueKey(ReadOnlySpan<byte> text) => (narrower ?? baseType).GetValueKey(text);

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found) => (narrower ?? baseType).FindIds(text, found);

    internal override int? GetLength(T value, ReadOnlySpan<byte> text) => baseType.GetLength(value, text);

    internal override Func<T, ReadOnlySpan<byte>, int?> CreateBoundComparer(string bound) => baseType.CreateBoundComparer(bound);

    internal override Diagnostic? Validate(T value, ReadOnlySpan<byte> example) =>
        baseType.Validate(value, example) is { IsFatal: true } diagnostic ? diagnostic : base.Validate(value, example);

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
            bool isValid =
                AlternativeSpellings is null
                || isSatisfied(value, new DecodedText(editor.Output.Written[start..], LineEndHandling.Keep).Text);
            if (isValid)
            {
                editor = trial;
                return;
            }

            editor.Output.Length = start;
        }

        base.Rewrite(value, ref editor);
    }

    private bool IsValidSpelling(T value, string text) =>
        isSatisfied(value, ToUtf8(text))
        && baseType.Parse(ToUtf8(text), out T readBack) is not { Severity: Severity.Error }
        && ReadsBackAs(value, readBack);

    private Diagnostic? ValidateFacet(Diagnostic? baseDiagnostic, T value, ReadOnlySpan<byte> text)
    {
        if (baseDiagnostic is { Severity: Severity.Error } || isSatisfied(value, text))
        {
            return baseDiagnostic;
        }

        Diagnostic diagnostic = narrower?.ValidateText(text) ?? CreateParseError(Rule, IsText ? text : XmlChars.Trim(text), expected);
        return diagnostic with { IsFatal = false };
    }
}
