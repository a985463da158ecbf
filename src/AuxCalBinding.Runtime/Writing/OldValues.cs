using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>Reads the plain values among the old children of the current element again.</summary>
internal readonly struct OldValues<T>(WritePass pass, SimpleType<T> type)
{
    private readonly LoadedText _text = pass.Frame.Basis.Text!;

    public bool IsNil(int node) =>
        OldInstance.Of(pass, _text, pass.Outline[node]) is { IsNil: true }
        && pass.Frame.Children.Rows[pass.Outline[node].Row].Is(ElementTraits.Nillable);

    /// <param name="node">The old element.</param>
    /// <param name="value">The value.</param>
    /// <param name="isNil">Whether it stands for nil, if null cannot.</param>
    public bool Holds(int node, T value, bool? isNil)
    {
        bool wasNil = IsNil(node);
        return (isNil ?? value is null) ? wasNil : !wasNil && TryRead(node, out T old) && type.Same(old, value);
    }

    /// <summary>Whether it has a zone or digits that its value lacks, or attributes that no property holds.</summary>
    public bool SaysMore(int node)
    {
        ref Node old = ref pass.Outline[node];
        return !IsNil(node)
            && (
                (!old.HasBareTag && pass.Frame.Children.Rows[old.Row].Attributes is [])
                || (type.Traits == TextTraits.None && OldSpelling.IsInexact(type, DecodedText.Of(old.Content(_text.Bytes), type.IsText)))
            );
    }

    public bool Differ(int node, int other) => !pass.Outline[node].Whole(_text.Bytes).SequenceEqual(pass.Outline[other].Whole(_text.Bytes));

    public string Quote(int node) => Wording.Quote(pass.Outline[node].Whole(_text.Bytes));

    public bool TryRead(int node, out T value)
    {
        ref Node old = ref pass.Outline[node];
        ReadOnlySpan<byte> written = DecodedText.Of(old.Content(_text.Bytes), type.IsText);
        ReadOnlySpan<byte> text = pass.Frame.Children.Rows[old.Row].OrDefault(written);
        if (type.Traits == TextTraits.None)
        {
            return type.TryRecall(text, out value);
        }

        using var prefixes = new PrefixLoan(written.IsEmpty ? null : _text.PrefixesAt(old.Start + 1));
        return type.TryRecall(text, out value);
    }
}
