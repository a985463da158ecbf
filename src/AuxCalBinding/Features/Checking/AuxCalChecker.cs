using AuxCalBinding.Features.Checking;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.FileSystem;
using AuxCalBinding.Validation.Plausibility;

namespace AuxCalBinding;

/// <summary>
/// Finds everything that keeps a file, a package or a model from being compliant. Bad content gives findings, never an exception.
/// </summary>
public static class AuxCalChecker
{
    /// <summary>Checks an XML file, a SAFE folder, its manifest, a zip, a TGZ, or a file in the JSON form.</summary>
    /// <exception cref="IOException">The path cannot be opened.</exception>
    /// <exception cref="UnauthorizedAccessException">The path may not be read.</exception>
    public static IReadOnlyList<Finding> Check(string path, CheckOptions? options = null) =>
        CheckNotifier.NotifyOfOnlyResult(new InputChecker(options).Check(ResolvedPath.Resolve(path), mayBeJson: true), options);

    /// <summary>Checks XML, a zip or a TGZ in the rest of a stream, and leaves it open.</summary>
    public static IReadOnlyList<Finding> Check(Stream stream, CheckOptions? options = null) =>
        CheckNotifier.NotifyOfOnlyResult(new InputChecker(options).Check(stream, mayBeJson: false), options);

    /// <inheritdoc cref="Check(string, CheckOptions?)"/>
    public static Task<IReadOnlyList<Finding>> CheckAsync(string path, CancellationToken cancellationToken = default) =>
        CheckAsync(path, null, cancellationToken);

    /// <inheritdoc cref="Check(string, CheckOptions?)"/>
    public static Task<IReadOnlyList<Finding>> CheckAsync(
        string path,
        CheckOptions? options,
        CancellationToken cancellationToken = default
    ) => CancellableRead.RunAsync(limits => Check(path, (options ?? new()) with { Limits = limits }), options?.Limits, cancellationToken);

    /// <inheritdoc cref="Check(Stream, CheckOptions?)"/>
    public static Task<IReadOnlyList<Finding>> CheckAsync(Stream stream, CancellationToken cancellationToken = default) =>
        CheckAsync(stream, null, cancellationToken);

    /// <inheritdoc cref="Check(Stream, CheckOptions?)"/>
    public static async Task<IReadOnlyList<Finding>> CheckAsync(
        Stream stream,
        CheckOptions? options,
        CancellationToken cancellationToken = default
    )
    {
        CheckResult result = await new InputChecker(options).CheckAsync(stream, cancellationToken).ConfigureAwait(false);
        return CheckNotifier.NotifyOfOnlyResult(result, options);
    }

    /// <summary>Checks a model. The findings have no line.</summary>
    public static IReadOnlyList<Finding> Check(AuxiliaryCalibration calibration, CheckOptions? options = null) =>
        Check(new AuxCalDocument(calibration), options);

    /// <summary>
    /// Checks what saving a document would write now, including errors that it was loaded with. The findings have no line.
    /// </summary>
    public static IReadOnlyList<Finding> Check(AuxCalDocument document, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(document);
        return CheckNotifier.NotifyOfOnlyResult(new InputChecker(options).Check(document), options);
    }

    /// <summary>
    /// Gives the plausibility warnings that an edit has caused, without those that the data had before. They have no line.
    /// </summary>
    /// <param name="before">A <see cref="AuxiliaryCalibration.DeepCopy"/> of the model from before the edit.</param>
    /// <param name="edited">The edited document. If it has a manifest, the rules for that manifest's satellite apply.</param>
    public static IReadOnlyList<Finding> CheckEdit(AuxiliaryCalibration before, AuxCalDocument edited)
    {
        ArgumentNullException.ThrowIfNull(before);
        ArgumentNullException.ThrowIfNull(edited);
        return EditWarnings.FindNew(before, edited.Calibration, edited.Manifest?.Mission);
    }

    /// <summary>
    /// Checks many paths on all cores, and searches the folders among them recursively. Reports are returned as they become ready, in
    /// the order of the paths, and within a folder in the order of the names. A path that cannot be opened gets a report too.
    /// </summary>
    public static IEnumerable<CheckReport> CheckAll(IEnumerable<string> paths, CheckOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        return new BatchChecker(options).CheckAll(paths);
    }
}
