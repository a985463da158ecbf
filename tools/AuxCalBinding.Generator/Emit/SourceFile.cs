namespace AuxCalBinding.Generator.Emit;

internal sealed record SourceFile(string Name, string Text);
