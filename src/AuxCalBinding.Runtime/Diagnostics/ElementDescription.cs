namespace AuxCalBinding.Runtime.Diagnostics;

/// <summary>
/// How a <see cref="Finding"/> refers to an element: its record, its field, and the label that starts the message.
/// </summary>
internal readonly record struct ElementDescription(string? Record, string? Field, string Label);
