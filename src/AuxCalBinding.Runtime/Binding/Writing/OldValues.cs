namespace AuxCalBinding.Runtime;

/// <summary>Reads the plain values among the old children of the current element again.</summary>
internal readonly struct OldValues<T>(WritePass pass, SimpleType<T> type)
{
    private readonly LoadedText _text = pass.Frame.Basis.Text!;

    public bool IsNil(int node) => OldInstance.Of(pass, _text, pass.Outline[node]) is { IsNil: true };

    /// <param name="node">The old element.</param>
    /// <param name="value">The value.</param>
    /// <param name="isNil">Whether it stands for nil, if null cannot.</param>
    public bool Holds(int node, T value, bool? isNil)
    {
        bool wasNil = IsNil(node);
        return (isNil ?? value is null) ? wasNil : !wasNil && TryRead(node, out T old) && type.Same(old, value);
    }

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
