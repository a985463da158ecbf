namespace AuxCalBinding.Generator.Diagnostics;

/// <summary>The number in an error code such as XSDB001. The numbers are permanent, and docs/generator.md explains each.</summary>
internal enum GeneratorErrorCode
{
    InvalidSchema = 1,
    MissingFile = 2,
    Unsupported = 3,
    NoRootElement = 4,
    InvalidConfiguration = 5,
    InvalidItem = 6,
    ConflictingSchemas = 7,

    // The MSBuild targets report these two errors themselves, before the generator runs.
    WrongFramework = 8,
    MissingRuntime = 9,
}
