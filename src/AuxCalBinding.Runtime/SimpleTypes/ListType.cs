using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Editing;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>An xs:list: values separated by white space. However many items are invalid, it reports one diagnostic.</summary>
internal class ListType<T>(SimpleType<T> itemType) : SimpleType<T[]>(itemType.Traits)
{
    private const int OthersRemembered = 8;

    internal override bool IsText => itemType.IsText;

    public override int CountOf(T[] value) => value.Length;

    internal override Fault? Parse(ReadOnlySpan<byte> text, out T[] value)
    {
        value = new T[Words.Count(text)];
        return ParseItems(text, itemsPerValue: 1, value);
    }

    /// <summary>
    /// Parses each word into one item. It returns the first of the most serious diagnostics, with the indexes of the other values that
    /// are as wrong. Those indexes count groups of <paramref name="itemsPerValue"/> words, such as the two parts of a complex number.
    /// </summary>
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
            index++;
            int value = index / itemsPerValue;

            // After a fatal error the list is of no use, so further errors are only counted, without the cost of a message for each.
            // An unknown enumeration value is the exception, because a lenient load accepts it.
            Fault? fault;
            if (first is { IsFatal: true, Rule: not XmlRules.Enumeration })
            {
                fault = itemType.IsReadable(text[word]) ? null : first;
            }
            else
            {
                fault = itemType.Parse(text[word], out items[index]);
            }

            if (fault is null)
            {
                continue;
            }

            if (first is null || (fault.IsFatal && !first.IsFatal) || fault.Severity > first.Severity)
            {
                first = fault with { Offset = word.Start.Value, Item = Wording.Item(value, valueCount) };
                others = [];
                otherCount = 0;
            }
            else if (value != lastFaulty && fault.Severity == first.Severity)
            {
                if (otherCount < OthersRemembered)
                {
                    others!.Add(value);
                }

                otherCount++;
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
        // Items such as numbers cannot be null or hold white space, so they need no check one by one.
        bool checksEachItem = itemType.IsText || !typeof(T).IsValueType;
        for (int index = 0; checksEachItem && index < value.Length; index++)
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
