namespace AuxCalBinding.Cli.Files;

/// <summary>The formats in which a command can write a product.</summary>
internal enum OutputFormat
{
    /// <summary>A standalone XML file, or a SAFE package that contains one.</summary>
    Xml,
    Json,
    Csv,
}
