namespace AuxCalBinding.Generator;

internal sealed record SourceFile(string Name, string Text);
