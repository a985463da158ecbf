using AuxCalBinding.Runtime.Diagnostics;

namespace AuxCalBinding.Runtime.SimpleTypes;

/// <summary>A simple type as far as its text is concerned, for code that does not know the C# type of its values.</summary>
internal interface ILexicalType
{
    TextTraits Traits { get; }

    /// <summary>Returns the error or the warning that a text has, or null if it is valid.</summary>
    Diagnostic? ValidateText(ReadOnlySpan<byte> text);

    /// <summary>Applies the type's whiteSpace facet. The result is what a pattern facet is matched against.</summary>
    string Normalize(ReadOnlySpan<byte> text);

    /// <summary>
    /// Returns a key for the value of a readable text. Two keys are equal exactly if XSD calls the values equal, even across types.
    /// Enumerations, fixed values and identity constraints compare these keys.
    /// </summary>
    string GetValueKey(ReadOnlySpan<byte> text);

    /// <summary>
    /// Calls <paramref name="found"/> for each xs:ID or xs:IDREF in a readable text. Its second argument is true for an xs:IDREF.
    /// </summary>
    void FindIds(ReadOnlySpan<byte> text, Action<string, bool> found);
}
