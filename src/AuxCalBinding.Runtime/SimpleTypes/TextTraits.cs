namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>What the text of a simple type has to do with the rest of the document.</summary>
[Flags]
internal enum TextTraits
{
    None = 0,

    /// <summary>The text may hold qualified names, so it needs the prefixes that are in scope.</summary>
    UsesPrefixes = 1,

    /// <summary>The text may hold IDs or references to IDs.</summary>
    HoldsIds = 2,
}
