namespace AuxCalBinding.Generator.Model;

/// <summary>The enum that is generated for an enumeration of strings.</summary>
internal sealed record EnumModel(string Name, string Documentation, IReadOnlyList<EnumMember> Members);

/// <summary>A member of a generated enum. <paramref name="Text"/> is its value as it is written in XML.</summary>
internal sealed record EnumMember(string Name, string Text, string Documentation);
