namespace AuxCalBinding.Runtime.Writing;

/// <summary>
/// The range of one child in the output, and the offset in the source text that decides its position when the source order is restored.
/// </summary>
internal sealed class WrittenChild(int sourceOffset, int start)
{
    public int SourceOffset { get; } = sourceOffset;

    public int Start { get; } = start;

    public int End { get; set; }

    /// <summary>
    /// What validating the child again needs. It is null if the range holds only the comments of removed children, or if the type has no
    /// content model.
    /// </summary>
    public (int Slot, int Symbol, byte[] Name)? Element { get; set; }
}
