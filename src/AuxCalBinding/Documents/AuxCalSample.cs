namespace AuxCalBinding;

/// <summary>A built-in product of the usual size and shape, to try things on. Its numbers are synthetic: never calibrate with it.</summary>
public static class AuxCalSample
{
    /// <summary>Loads a new copy, with its manifest.</summary>
    public static AuxCalDocument Load() => AuxCalDocument.Parse(Embedded.Read("sample.zip"));
}
