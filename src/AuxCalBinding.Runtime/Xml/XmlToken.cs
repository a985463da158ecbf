namespace AuxCalBinding.Runtime.Xml;

/// <summary>The kinds of token that <see cref="XmlTokenizer"/> returns.</summary>
internal enum XmlToken
{
    /// <summary>The end of the text, or a fatal error after which reading cannot go on.</summary>
    End,
    StartTag,

    /// <summary>An end tag. An empty-element tag is followed by an end tag of length zero.</summary>
    EndTag,

    /// <summary>Characters and references, or a CDATA section.</summary>
    Text,
}
