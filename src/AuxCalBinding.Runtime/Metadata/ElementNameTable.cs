using System.Numerics;
using System.Text;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Runtime.Metadata;

/// <summary>
/// Assigns consecutive numbers to qualified names, and looks them up by their UTF-8 bytes. It is a hash table of its own so that the
/// reader need not allocate a string for each tag.
/// </summary>
internal sealed class ElementNameTable
{
    private readonly Entry?[] _buckets;

    /// <param name="names">The names, each as <c>prefix:name</c> or without a prefix.</param>
    /// <param name="firstNumber">The number of the first name.</param>
    public ElementNameTable(string[] names, int firstNumber)
    {
        _buckets = new Entry?[BitOperations.RoundUpToPowerOf2((uint)(2 * names.Length) + 1)];

        // Each entry goes to the front of its bucket, so adding in reverse lets the earliest name win.
        for (int index = names.Length - 1; index >= 0; index--)
        {
            (string prefix, string name) = PrefixScope.SplitName(names[index]);
            byte[] local = Encoding.UTF8.GetBytes(name);
            int bucket = GetBucket(local);
            _buckets[bucket] = new Entry(prefix, local, firstNumber + index, _buckets[bucket]);
        }
    }

    /// <summary>Returns the number of a name, or -1 if it is not in the table. A null prefix matches any prefix.</summary>
    public int Find(string? prefix, ReadOnlySpan<byte> local)
    {
        for (Entry? entry = local.IsEmpty ? null : _buckets[GetBucket(local)]; entry is not null; entry = entry.Next)
        {
            if (local.SequenceEqual(entry.Local) && (prefix is null || prefix == entry.Prefix))
            {
                return entry.Number;
            }
        }

        return -1;
    }

    // The hash takes only the length and three bytes, which is quick and separates the few names of one type well enough.
    private int GetBucket(ReadOnlySpan<byte> local) =>
        (local.Length + (7 * local[0]) + (31 * local[local.Length / 2]) + (3 * local[^1])) & (_buckets.Length - 1);

    private sealed record Entry(string Prefix, byte[] Local, int Number, Entry? Next);
}
