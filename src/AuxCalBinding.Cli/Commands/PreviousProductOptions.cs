using AuxCalBinding.Cli.Arguments;
using AuxCalBinding.Cli.Files;
using AuxCalBinding.Cli.Terminals;
using AuxCalBinding.Packaging;
using AuxCalBinding.Runtime.FileSystem;

namespace AuxCalBinding.Cli.Commands;

/// <summary>
/// The options <c>--against</c> and <c>--tolerance</c>, with which <c>check</c> and <c>pack</c> compare a product with the previous one.
/// </summary>
internal sealed class PreviousProductOptions
{
    private readonly Option<string> _against = ParameterFactory.TextOption(
        "--against",
        "PREVIOUS-OR-FOLDER",
        "Also warn about large changes and likely mistakes since this product. "
            + "Given a folder of several, each product is compared with the one that it supersedes there."
    );
    private readonly Option<double?> _tolerance = ParameterFactory.ToleranceOption(
        "The largest change within a beam that --against accepts. The default is 1."
    );

    public IEnumerable<Option> Options => [_against, _tolerance];

    /// <summary>Loads the one product, or scans the folder of several, that <c>--against</c> names. Without it, both are null.</summary>
    public (AuxCalDocument? Product, AuxCalCatalogue? Catalogue) Load(ParseResult parseResult, CommandInputs inputs, Terminal terminal)
    {
        string? path = parseResult.GetValue(_against);
        if (path == "")
        {
            throw CommandException.UsageError("--against is empty");
        }

        if (path is null && parseResult.GetValue(_tolerance) is not null)
        {
            throw CommandException.UsageError("--tolerance needs --against");
        }

        if (path is null)
        {
            return (null, null);
        }

        if (IsFolderOfProducts(path))
        {
            var catalogue = AuxCalCatalogue.Scan(path, inputs.GetLimits(parseResult));
            foreach (CheckReport skipped in catalogue.Skipped)
            {
                terminal.PrintWarning($"--against cannot use {skipped.Path}: {skipped.Failure?.Message ?? skipped.Findings[0].Message}");
            }

            if (catalogue is { Entries: [CatalogueEntry onlyProduct], Skipped: [] })
            {
                path = onlyProduct.Path;
            }
            else if (catalogue.Entries.Count > 0)
            {
                return (null, catalogue);
            }
        }

        // If a folder holds no product, loading it fails and says so.
        return (inputs.Load(parseResult, path, terminal), null);
    }

    public double GetToleranceDb(ParseResult parseResult) => parseResult.GetValue(_tolerance) ?? new CheckOptions().ToleranceDb;

    private static bool IsFolderOfProducts(string path) =>
        path != PathArguments.StandardStream
        && ResolvedPath.Resolve(path) is { Kind: FileKind.Folder } folder
        && !ProductFolderSearch.IsProduct(folder);
}
