namespace AuxCalBinding;

/// <summary>Which product of a catalogue applies, and why.</summary>
public sealed class ProductSelection
{
    internal ProductSelection(string explanation) => Explanation = explanation;

    /// <summary>The product that applies, or null if the catalogue lacks it.</summary>
    public CatalogueEntry? Product { get; internal init; }

    /// <summary>The name of the product that a Level-1 product was made with, present or not; null if none was named.</summary>
    public string? AuxCalName { get; internal init; }

    /// <summary>Where the named product is absent, what the rule would choose. Its numbers may differ from those that made the image.</summary>
    public CatalogueEntry? Substitute { get; internal init; }

    /// <summary>
    /// Whether the choice may be wrong: no configuration ID was given although products of several were valid; the latest validity
    /// and the latest generation of the configuration are different products, so that one may have replaced the other; another product
    /// has the same name but other data; or <see cref="AuxCalCatalogue.SelectLatest"/> found only generations older than the image's own.
    /// </summary>
    public bool IsAmbiguous { get; internal init; }

    /// <summary>The reasoning, for people. Its wording may change.</summary>
    public string Explanation { get; }

    /// <summary>Gives <see cref="Explanation"/>.</summary>
    public override string ToString() => Explanation;
}
