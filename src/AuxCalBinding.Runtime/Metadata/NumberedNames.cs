using System.Numerics;
using System.Text;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>Numbers some names, and finds one from its bytes without making a string.</summary>
internal sealed class NumberedNames
{
    private readonly Entry?[] _buckets;

    /// <param name="names">Each as <c>prefix:name</c>, or without a prefix.</param>
    /// <param name="firstNumber">The number of the first.</param>
    public NumberedNames(string[] names, int firstNumber)
    {
        _buckets = new Entry?[BitOperations.RoundUpToPowerOf2((uint)(2 * names.Length) + 1)];
        for (int index = names.Length - 1; index >= 0; index--)
        {
            (string prefix, string name) = Prefixes.Split(names[index]);
            byte[] local = Encoding.UTF8.GetBytes(name);
            _buckets[BucketOf(local)] = new Entry(prefix, local, firstNumber + index, _buckets[BucketOf(local)]);
        }
    }

    /// <summary>Gives -1 for another name. A null prefix matches any.</summary>
    public int Find(string? prefix, ReadOnlySpan<byte> local)
    {
        for (Entry? entry = local.IsEmpty ? null : _buckets[BucketOf(local)]; entry is not null; entry = entry.Next)
        {
            if (local.SequenceEqual(entry.Local) && (prefix is null || prefix == entry.Prefix))
            {
                return entry.Number;
            }
        }

        return -1;
    }

    private int BucketOf(ReadOnlySpan<byte> local) =>
        (local.Length + (7 * local[0]) + (31 * local[local.Length / 2]) + (3 * local[^1])) & (_buckets.Length - 1);

    private sealed record Entry(string Prefix, byte[] Local, int Number, Entry? Next);
}
