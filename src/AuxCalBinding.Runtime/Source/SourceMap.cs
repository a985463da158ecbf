using System.Runtime.InteropServices;
using AuxCalBinding.Runtime.Buffers;

namespace AuxCalBinding.Runtime.Source;

/// <summary>
/// Maps the elements of a save's output to the source elements that they were written from, so that an error in the output can be looked
/// up among those of the source. Recording starts at the first source element whose file has errors, so most saves record nothing.
/// </summary>
internal sealed class SourceMap(ByteBuffer output)
{
    // In ascending order of the offset of the start tag in the output.
    private readonly List<(int Offset, ElementOrigin Origin)> _entries = [];

    public bool IsRecording { get; private set; }

    /// <summary>Records the origin of the element whose start tag is written next.</summary>
    public void Add(ElementOrigin origin)
    {
        IsRecording |= origin.Text is { HasErrors: true };
        if (IsRecording)
        {
            _entries.Add((output.Length, origin));
        }
    }

    /// <summary>Records that bytes have been inserted into the start tag at an offset, which moves all later elements.</summary>
    public void RecordInsertion(int tagStart, int length)
    {
        for (int index = _entries.Count - 1; length > 0 && index >= 0 && _entries[index].Offset > tagStart; index--)
        {
            CollectionsMarshal.AsSpan(_entries)[index].Offset += length;
        }
    }

    /// <summary>Removes the output from an offset on, so that it can be appended again in pieces without losing its entries.</summary>
    public RemovedOutput RemoveOutputFrom(int start)
    {
        int first = _entries.FindLastIndex(entry => entry.Offset < start) + 1;
        (int, ElementOrigin)[] entries = [.. _entries.Skip(first).Select(entry => (entry.Offset - start, entry.Origin))];
        _entries.RemoveRange(first, entries.Length);
        return new RemovedOutput(this, output, output.RemoveFrom(start), entries);
    }

    /// <summary>Returns the origin of each recorded element by its offset in the output.</summary>
    public Dictionary<int, ElementOrigin> ToDictionary() => _entries.DistinctBy(entry => entry.Offset).ToDictionary();

    /// <summary>Text that was removed from the output, with the entries of its elements.</summary>
    internal sealed class RemovedOutput(SourceMap map, ByteBuffer output, byte[] text, (int Offset, ElementOrigin Origin)[] entries)
    {
        private readonly int[] _offsets = Array.ConvertAll(entries, entry => entry.Offset);

        public ReadOnlySpan<byte> Text => text;

        /// <summary>Appends a range of <see cref="Text"/> to the output.</summary>
        public void Append(int start, int end)
        {
            int found = Array.BinarySearch(_offsets, start);
            for (int index = found < 0 ? ~found : found; index < entries.Length && _offsets[index] < end; index++)
            {
                map._entries.Add((output.Length + _offsets[index] - start, entries[index].Origin));
            }

            output.Append(Text[start..end]);
        }
    }
}
