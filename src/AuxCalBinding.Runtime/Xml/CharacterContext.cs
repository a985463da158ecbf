namespace AuxCalBinding.Runtime.Xml;

/// <summary>
/// The kind of construct that characters are in. It decides which characters are special, and whether an illegal one is fatal.
/// </summary>
internal enum CharacterContext
{
    Text,
    AttributeValue,
    CData,

    /// <summary>A comment, a processing instruction or a DOCTYPE. These hold no value, so an error in them is not fatal.</summary>
    Trivia,
}
