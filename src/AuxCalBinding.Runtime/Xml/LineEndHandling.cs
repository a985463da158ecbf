namespace AuxCalBinding.Runtime.Xml;

/// <summary>How literal line ends are normalized when text is decoded.</summary>
internal enum LineEndHandling
{
    /// <summary>Line ends are left as they are, for text in which they only separate values.</summary>
    Keep,

    /// <summary>CR and CR LF become LF, as XML prescribes for element text.</summary>
    ToLineFeed,

    /// <summary>Line ends and tabs become spaces, as XML prescribes for attribute values.</summary>
    ToSpace,
}
