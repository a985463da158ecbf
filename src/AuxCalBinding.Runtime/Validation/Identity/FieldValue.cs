namespace AuxCalBinding.Runtime.Validation.Identity;

/// <summary>A value that a field of an identity constraint can select.</summary>
/// <param name="Key">A canonical form that is the same for equal values, however they are spelled.</param>
/// <param name="Text">The value as it is written, for messages.</param>
internal sealed record FieldValue(string Key, string Text);
