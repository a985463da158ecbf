using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Editing;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>Values between white space. However many items are faulty, it reports one fault.</summary>
internal class ListType<T>(SimpleType<T> itemType) : SimpleType<T[]>(itemType.Traits)
{
    private const int OthersRemembered = 8;

    internal override bool IsText => itemType.IsText;

    public override int CountOf(T[] value) => value.Length;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T[] value) =>
        ParseItems(text, itemsPerValue: 1, value = new T[Words.Count(text)]);

    /// <summary>Parses word by word, into one item for each. A fault counts values in groups of <paramref name="itemsPerValue"/> words.</summary>
    public Fault? ParseItems(ReadOnlySpan<byte> text, int itemsPerValue, Span<T> items)
    {
        int valueCount = (items.Length + itemsPerValue - 1) / itemsPerValue;
        Fault? first = null;
        List<int>? others = null;
        int otherCount = 0;
        int lastFaulty = -1;
        int index = -1;
        foreach (Range word in new Words(text))
        {
            int value = ++index / itemsPerValue;

            // Once the list is lost, the other faults are only counted, which costs no messages.
            Fault? fault = first is { IsFatal: true, Rule: not XmlRules.Enumeration }
                ? (itemType.IsReadable(text[word]) ? null : first)
                : itemType.Parse(text[word], out items[index]);
            if (fault is null)
            {
                continue;
            }

            if (first is null || (fault.IsFatal && !first.IsFatal) || fault.Severity > first.Severity)
            {
                first = fault with { Offset = word.Start.Value, Item = Wording.Item(value, valueCount) };
                (others, otherCount) = ([], 0);
            }
            else if (value != lastFaulty && fault.Severity == first.Severity && otherCount++ < OthersRemembered)
            {
                others!.Add(value);
            }

            lastFaulty = value;
        }

        return first is null ? null : first with { Text = first.Text + Wording.AlsoItems(others!, otherCount) };
    }

    internal override void Format(T[] value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        for (int index = 0; index < value.Length; index++)
        {
            output.Append(index == 0 ? ""u8 : " "u8);
            itemType.Format(value[index], [], output);
        }
    }

    internal override IEnumerable<IEnumerable<string>> ItemSpellings(T[] value) => value.Select(itemType.Spellings);

    internal override string KeyOf(ReadOnlySpan<byte> text)
    {
        List<string> keys = [];
        foreach (Range word in new Words(text))
        {
            keys.Add(itemType.KeyOf(text[word]));
        }

        return string.Join('\t', keys);
    }

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found)
    {
        foreach (Range word in new Words(text))
        {
            itemType.FindIds(text[word], found);
        }
    }

    internal override bool Same(T[] left, T[] right) => left.Length == right.Length && left.Zip(right, SameItem).All(same => same);

    internal override int HashOf(T[] value) =>
        value.Aggregate(0, (hash, item) => HashCode.Combine(hash, item is null ? 0 : itemType.HashOf(item)));

    internal override bool ReadsBackAs(T[] value, T[] again) =>
        value.Length == again.Length && value.Zip(again, itemType.ReadsBackAs).All(same => same);

    internal override bool HasBareName(T[] value) => Array.Exists(value, item => item is not null && itemType.HasBareName(item));

    internal override Fault? Validate(T[] value, ReadOnlySpan<byte> example)
    {
        for (int index = 0; (itemType.IsText || !typeof(T).IsValueType) && index < value.Length; index++)
        {
            Fault? fault = value[index] is null
                ? new Fault(XmlRules.InvalidValue, "found null, expected a value") { IsFatal = true }
                : itemType.Validate(value[index], []);
            if (fault is { IsFatal: true })
            {
                return fault with { Item = Wording.Item(index, value.Length) };
            }
        }

        return base.Validate(value, example);
    }

    internal override void Rewrite(T[] value, ref TextEditor editor) => ListEditor.Rewrite(itemType, value, ref editor);

    private bool SameItem(T left, T right) => left is not null && right is not null && itemType.Same(left, right);
}
