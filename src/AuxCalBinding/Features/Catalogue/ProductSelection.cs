namespace AuxCalBinding;

/// <summary>The result of selecting a product from an <see cref="AuxCalCatalogue"/>, with the reasons for the choice.</summary>
public sealed class ProductSelection
{
    internal ProductSelection(string explanation) => Explanation = explanation;

    /// <summary>The product that applies, or null if the catalogue lacks it.</summary>
    public CatalogueEntry? Product { get; internal init; }

    /// <summary>
    /// The name of the product that the Level-1 product was made with, whether or not the catalogue has it. It is null if no
    /// Level-1 product was given, or if that names none.
    /// </summary>
    public string? AuxCalName { get; internal init; }

    /// <summary>
    /// If the catalogue lacks the product that the image names, the one that the image's mission, time and configuration select.
    /// Its values may differ from those that the image was made with.
    /// </summary>
    public CatalogueEntry? Substitute { get; internal init; }

    /// <summary>
    /// Whether the choice may be wrong, for one of these reasons:
    /// <list type="bullet">
    /// <item>No configuration ID was given, and products of several configurations were valid.</item>
    /// <item>
    /// Within the configuration, one product has the latest validity start and another the latest generation time, so one may have
    /// replaced the other.
    /// </item>
    /// <item>Another product has the same name but other data.</item>
    /// <item><see cref="AuxCalCatalogue.SelectLatest"/> found only generations older than the one that the image was made with.</item>
    /// </list>
    /// </summary>
    public bool IsAmbiguous { get; internal init; }

    /// <summary>The reasons for the choice, for display. Its wording may change.</summary>
    public string Explanation { get; }

    /// <summary>Returns <see cref="Explanation"/>.</summary>
    public override string ToString() => Explanation;
}
