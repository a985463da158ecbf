using System.Text;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.SimpleTypes;
using AuxCalBinding.Runtime.SimpleTypes.Editing;
using AuxCalBinding.Runtime.Source;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// Parses the simple values in the source children of the current element again, so that they can be compared with the model's.
/// </summary>
/// <param name="pass">The state of the writer.</param>
/// <param name="type">The type of the values.</param>
/// <param name="maxItemCount">
/// If the values are lists, the length of the longest in the model. A source list that is far longer counts as unreadable, since it
/// equals none of them. With -1, every value is read.
/// </param>
internal readonly struct SourceValueReader<T>(WritePass pass, SimpleType<T> type, int maxItemCount = -1)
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

    /// <summary>
    /// Returns everything that belongs to a source element besides its value: the comments and unknown content in and around it, the
    /// attributes that no property holds, and a time zone or digits that the value lacks.
    /// </summary>
    public string GetDetail(int node)
    {
        ref SourceNode source = ref pass.SourceNodes[node];
        ReadOnlySpan<byte> text = _text.Bytes;
        ReadOnlySpan<byte> content = source.GetContent(text);
        bool hasUnmodelledAttributes = !IsNil(node) && pass.Frame.Children.Slots[source.Slot].Attributes is [];
        string attributes = hasUnmodelledAttributes ? ToTrimmedString(text[source.NameEnd..source.TagClose]) : "";
        string valueDetail =
            type.Traits == TextTraits.None ? ValueDetail.GetKey(type, XmlChars.Trim(DecodedText.Decode(content, type.IsText))) : "";
        if (pass.Frame.Reuse != Reuse.Text)
        {
            // A new document keeps no comments.
            return $"{attributes}\0{valueDetail}";
        }

        string before = ToTrimmedString(text[source.LeadingTriviaStart..source.Start]);
        string inside = MarkupScanner.HasCommentOrInstruction(content) ? ToTrimmedString(content) : "";
        string after = ToTrimmedString(text[source.End..source.TrailingTriviaEnd]);
        return string.Join('\0', attributes, valueDetail, before, inside, after);
    }

    /// <summary>Indexes the values of source elements. Those that are nil or unreadable are left out too.</summary>
    public SourceValueIndex<T> CreateIndex(int[] nodes, bool[] isLeftOut)
    {
        var values = new T[nodes.Length];
        bool[] isExcluded = new bool[nodes.Length];
        for (int index = 0; index < nodes.Length; index++)
        {
            isExcluded[index] = isLeftOut[index] || IsNil(nodes[index]) || !TryRead(nodes[index], out values[index]);
        }

        return new SourceValueIndex<T>(type, values, isExcluded);
    }

    public string Quote(int node) => MessageText.Quote(pass.SourceNodes[node].GetOuterXml(_text.Bytes));

    public bool TryRead(int node, out T value)
    {
        ref SourceNode source = ref pass.SourceNodes[node];
        if (
            pass.Sources.HasTooManyWords(
                new TextOrigin(_text, source.Start),
                source.GetContent(_text.Bytes),
                isDecoded: false,
                maxItemCount
            )
        )
        {
            value = default!;
            return false;
        }

        ReadOnlySpan<byte> written = DecodedText.Decode(source.GetContent(_text.Bytes), type.IsText);
        ReadOnlySpan<byte> text = pass.Frame.Children.Slots[source.Slot].ApplyDefault(written);
        if (type.Traits == TextTraits.None)
        {
            return type.TryParseSource(text, out value);
        }

        using var prefixes = new AmbientNamespaceScope(written.IsEmpty ? null : _text.PrefixesAt(source.Start + 1));
        return type.TryParseSource(text, out value);
    }

    private static string ToTrimmedString(ReadOnlySpan<byte> text) => Encoding.UTF8.GetString(XmlChars.Trim(text));
}
