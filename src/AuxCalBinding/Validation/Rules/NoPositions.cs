namespace AuxCalBinding.Validation.Rules;

/// <summary>The positions of a model that exists only in memory: every element has its value, and none has an offset.</summary>
internal sealed class NoPositions : IElementPositions
{
    public static NoPositions Instance { get; } = new();

    public bool WasRead(object owner, string element) => true;

    public int GetOffset(object owner, string element, int? number) => -1;
}
