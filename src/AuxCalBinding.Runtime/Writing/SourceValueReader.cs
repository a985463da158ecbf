using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Parses the simple values in the source children of the current element again, so that they can be compared with the model's.
/// </summary>
internal readonly struct SourceValueReader<T>(WritePass pass, SimpleType<T> type)
{
    private readonly LoadedText _text = pass.Frame.Source.Text!;

    /// <summary>Whether a source element is nil and is allowed to be.</summary>
    public bool IsNil(int node) =>
        SourceXsiAttributes.Find(pass, _text, pass.SourceNodes[node]) is { IsNil: true }
        && pass.Frame.Children.Slots[pass.SourceNodes[node].Slot].HasTrait(ElementTraits.Nillable);

    /// <summary>Whether a source element has the given value.</summary>
    /// <param name="node">The node index of the source element.</param>
    /// <param name="value">The value in the model.</param>
    /// <param name="isNil">Whether the value stands for nil. It is null if a null value does that.</param>
    public bool HasValue(int node, T value, bool? isNil)
    {
        bool wasNil = IsNil(node);
        bool isNilNow = isNil ?? value is null;
        if (isNilNow || wasNil)
        {
            return isNilNow && wasNil;
        }

        return TryRead(node, out T source) && type.AreEqual(source, value);
    }

    /// <summary>Whether a source element has a time zone or digits that its value lacks, or attributes that no property holds.</summary>
    public bool HoldsMoreThanValue(int node)
    {
        ref SourceNode source = ref pass.SourceNodes[node];
        if (IsNil(node))
        {
            return false;
        }

        bool hasUnmodelledAttributes = !source.HasNameOnlyTag && pass.Frame.Children.Slots[source.Slot].Attributes is [];
        if (hasUnmodelledAttributes)
        {
            return true;
        }

        return type.Traits == TextTraits.None
            && SourceSpelling.HasExtraPrecision(type, DecodedText.Decode(source.GetContent(_text.Bytes), type.IsText));
    }

    public bool HaveDifferentText(int node, int other) =>
        !pass.SourceNodes[node].GetOuterXml(_text.Bytes).SequenceEqual(pass.SourceNodes[other].GetOuterXml(_text.Bytes));

    public string Quote(int node) => MessageText.Quote(pass.SourceNodes[node].GetOuterXml(_text.Bytes));

    public bool TryRead(int node, out T value)
    {
        ref SourceNode source = ref pass.SourceNodes[node];
        ReadOnlySpan<byte> written = DecodedText.Decode(source.GetContent(_text.Bytes), type.IsText);
        ReadOnlySpan<byte> text = pass.Frame.Children.Slots[source.Slot].ApplyDefault(written);
        if (type.Traits == TextTraits.None)
        {
            return type.TryParseSource(text, out value);
        }

        using var prefixes = new AmbientNamespaceScope(written.IsEmpty ? null : _text.PrefixesAt(source.Start + 1));
        return type.TryParseSource(text, out value);
    }
}
