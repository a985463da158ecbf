using System.Text;

namespace AuxCalBinding.Runtime.Buffers;

/// <summary>Reads all text of a <see cref="TextReader"/>, and fails as soon as it must exceed <see cref="ReadLimits.MaxBytes"/>.</summary>
internal static class BoundedTextReader
{
    private const int ChunkLength = 16 * 1024;

    /// <summary>Reads from the current position to the end. The caller checks the exact size of the result in bytes.</summary>
    public static string Read(TextReader reader, ReadLimits? limits)
    {
        ArgumentNullException.ThrowIfNull(reader);
        var text = new StringBuilder();
        char[] chunk = new char[ChunkLength];
        while (reader.Read(chunk, 0, chunk.Length) is > 0 and int count)
        {
            text.Append(chunk, 0, count);

            // Each character takes at least one byte.
            BoundedStreamReader.EnsureWithinLimit(text.Length, path: null, limits ?? ReadLimits.Default);
        }

        return text.ToString();
    }
}
