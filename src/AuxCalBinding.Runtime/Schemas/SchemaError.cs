namespace AuxCalBinding.Runtime.Schemas;

/// <summary>An error in an XSD file, with its line and column from 1.</summary>
internal sealed record SchemaError(string Path, int Line, int Column, string Message, bool IsMissingFile = false);
