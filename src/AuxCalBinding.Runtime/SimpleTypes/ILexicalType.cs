using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>What text of a type needs to know of the document around it.</summary>
[Flags]
internal enum TextTraits
{
    None = 0,

    /// <summary>It may hold qualified names.</summary>
    UsesPrefixes = 1,

    /// <summary>It may hold IDs, or references to them.</summary>
    HoldsIds = 2,
}

/// <summary>A simple type as a judge of text, whatever C# type its values have.</summary>
internal interface ILexicalType
{
    TextTraits Traits { get; }

    Fault? Check(ReadOnlySpan<byte> text);

    /// <summary>The text that a pattern facet sees.</summary>
    string Normalise(ReadOnlySpan<byte> text);

    /// <summary>For readable text: a string that is the same for just those values which XSD calls equal, across types.</summary>
    string KeyOf(ReadOnlySpan<byte> text);

    /// <summary>Gives each ID in readable text, and whether it is only a reference to one.</summary>
    void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found);
}
