namespace AuxCalBinding.Cli.Terminals;

/// <summary>The colour or weight of text on a terminal. Each value is the parameter of the ANSI escape sequence that selects it.</summary>
internal enum TextStyle
{
    Plain = 0,
    Bold = 1,
    Red = 31,
    Green = 32,
    Yellow = 33,
}
