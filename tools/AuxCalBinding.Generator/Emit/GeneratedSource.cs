namespace AuxCalBinding.Generator.Emit;

/// <summary>A generated C# file: its name without a folder, and its content.</summary>
internal sealed record GeneratedSource(string Name, string Text);
