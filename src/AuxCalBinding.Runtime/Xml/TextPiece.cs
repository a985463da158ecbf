namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// A run of bytes in a <see cref="DecodedText"/>, and the source bytes that it was decoded from. Comments and CDATA brackets
/// lie between the pieces.
/// </summary>
internal readonly record struct TextPiece(int Start, int Length, int SourceStart, int SourceLength, bool IsInCData = false)
{
    public int End => Start + Length;

    /// <summary>Maps a decoded offset within the piece, or at its end, to the source.</summary>
    public int ToSourceOffset(int offset) => offset == End ? SourceStart + SourceLength : SourceStart + (offset - Start);
}
