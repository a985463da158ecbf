using AuxCalBinding.Generator.Diagnostics;

namespace AuxCalBinding.Generator.Configuration;

/// <summary>
/// A <c>&lt;member&gt;</c> element of the configuration file: the settings for one element or attribute of an XSD type.
/// </summary>
/// <param name="Rename">The name for the property.</param>
/// <param name="IsHandWritten">Whether the user declares the property in their own part of the class.</param>
/// <param name="Location">The position of the setting, as a diagnostic that only lacks its message.</param>
internal sealed record MemberSetting(string? Rename, bool IsHandWritten, GeneratorDiagnostic Location);
