using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Diagnostics;
using AuxCalBinding.Runtime.Numbers;
using AuxCalBinding.Runtime.SimpleTypes.Editing;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>An xs:list: values separated by white space. However many items are invalid, it reports one diagnostic.</summary>
internal class ListType<T>(SimpleType<T> itemType) : SimpleType<T[]>(itemType.Traits)
{
    private const int MaxOtherIndexes = 8;

    internal override bool IsText => itemType.IsText;

    public override int CountOf(T[] value) => value.Length;

    internal override Diagnostic? Parse(ReadOnlySpan<byte> text, out T[] value)
    {
        value = new T[WordEnumerator.Count(text)];
        return ParseItems(text, itemsPerValue: 1, value);
    }

    /// <summary>
    /// Parses each word into one item. It returns the first of the most serious diagnostics, with the indexes of the other values that
    /// are as wrong. Those indexes count groups of <paramref name="itemsPerValue"/> words, such as the two parts of a complex number.
    /// </summary>
    public Diagnostic? ParseItems(ReadOnlySpan<byte> text, int itemsPerValue, Span<T> items)
    {
        int valueCount = (items.Length + itemsPerValue - 1) / itemsPerValue;
        Diagnostic? reported = null;
        List<int>? otherIndexes = null;
        int otherCount = 0;
        int lastInvalidIndex = -1;
        int index = -1;
        foreach (Range word in new WordEnumerator(text))
        {
            index++;
            int valueIndex = index / itemsPerValue;

            // After a fatal error the list is of no use, so further errors are only counted, without the cost of a message for each.
            // An unknown enumeration value is the exception, because a lenient load accepts it.
            Diagnostic? diagnostic;
            if (reported is { IsFatal: true, Rule: not XmlRules.Enumeration })
            {
                diagnostic = itemType.IsReadable(text[word]) ? null : reported;
            }
            else
            {
                diagnostic = itemType.Parse(text[word], out items[index]);
            }

            if (diagnostic is null)
            {
                continue;
            }

            if (reported is null || (diagnostic.IsFatal && !reported.IsFatal) || diagnostic.Severity > reported.Severity)
            {
                reported = diagnostic with { Offset = word.Start.Value, ArrayItem = MessageText.DescribeItem(valueIndex, valueCount) };
                otherIndexes = [];
                otherCount = 0;
            }
            else if (valueIndex != lastInvalidIndex && diagnostic.Severity == reported.Severity)
            {
                if (otherCount < MaxOtherIndexes)
                {
                    otherIndexes!.Add(valueIndex);
                }

                otherCount++;
            }

            lastInvalidIndex = valueIndex;
        }

        return reported is null
            ? null
            : reported with
            {
                Message = reported.Message + MessageText.DescribeOtherItems(otherIndexes!, otherCount),
            };
    }

    internal override void Format(T[] value, ReadOnlySpan<byte> example, ByteBuffer output)
    {
        for (int index = 0; index < value.Length; index++)
        {
            output.Append(index == 0 ? ""u8 : " "u8);
            itemType.Format(value[index], [], output);
        }
    }

    internal override IEnumerable<IEnumerable<string>> GetItemSpellings(T[] value) => value.Select(itemType.GetSpellings);

    internal override string GetValueKey(ReadOnlySpan<byte> text)
    {
        List<string> keys = [];
        foreach (Range word in new WordEnumerator(text))
        {
            keys.Add(itemType.GetValueKey(text[word]));
        }

        return string.Join('\t', keys);
    }

    internal override void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found)
    {
        foreach (Range word in new WordEnumerator(text))
        {
            itemType.FindIds(text[word], found);
        }
    }

    internal override bool AreEqual(T[] left, T[] right) => left.Length == right.Length && left.Zip(right, AreItemsEqual).All(same => same);

    internal override int GetValueHashCode(T[] value) =>
        value.Aggregate(0, (hash, item) => HashCode.Combine(hash, item is null ? 0 : itemType.GetValueHashCode(item)));

    internal override bool ReadsBackAs(T[] value, T[] readBack) =>
        value.Length == readBack.Length && value.Zip(readBack, itemType.ReadsBackAs).All(same => same);

    internal override bool HasNameWithoutNamespace(T[] value) =>
        Array.Exists(value, item => item is not null && itemType.HasNameWithoutNamespace(item));

    internal override Diagnostic? Validate(T[] value, ReadOnlySpan<byte> example)
    {
        // Items such as numbers cannot be null or hold white space, so they need no check one by one.
        bool checksEachItem = itemType.IsText || !typeof(T).IsValueType;
        for (int index = 0; checksEachItem && index < value.Length; index++)
        {
            Diagnostic? diagnostic = value[index] is null
                ? new Diagnostic(XmlRules.InvalidValue, "found null, expected a value") { IsFatal = true }
                : itemType.Validate(value[index], []);
            if (diagnostic is { IsFatal: true })
            {
                return diagnostic with { ArrayItem = MessageText.DescribeItem(index, value.Length) };
            }
        }

        return base.Validate(value, example);
    }

    internal override void Rewrite(T[] value, ref TextEditor editor) => ListEditor.Rewrite(itemType, value, ref editor);

    internal override string? DescribeGuess(T[] value, ReadOnlySpan<byte> sourceText) =>
        ListEditor.DescribeGuess(itemType, value, sourceText);

    internal override Func<T[], SourceExcerpt?> CreateExcerpter(byte[] sourceText)
    {
        var excerpter = new ListExcerpter<T>(itemType, sourceText);
        return value => excerpter.Excerpt(value);
    }

    private bool AreItemsEqual(T left, T right) => left is not null && right is not null && itemType.AreEqual(left, right);
}
